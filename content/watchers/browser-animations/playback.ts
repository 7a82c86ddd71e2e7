/** The panel's hold on CSS and Web Animations: scrubbing, replaying, and trying another timing. */
import type { Inspection } from '../inspection';
import type { Target, Targets } from '../targets';
import { holdEdits } from './held-edits';
import type { AnimationRecords } from './records';
import { readTiming } from './timing';

export function servePlayback(
  inspection: Inspection,
  targets: Targets,
  records: AnimationRecords,
): void {
  const scrubbed = new Set<Animation>();
  const heldEdits = holdEdits(inspection, targets, records);

  function playable(ids: string[]): Target[] {
    const found = targets
      .find(ids)
      .filter(({ record, animations }) => animations.length > 0 && !record.scrollDriven);
    if (found.length > 0) return found;
    throw new Error('Only CSS and Web Animations that run on time can be moved or changed.');
  }

  /** Puts it where it is `elapsedMs` after its start, whichever way it plays. */
  function seek(animation: Animation, elapsedMs: number): void {
    const playbackRate = records.pageRates.get(animation) ?? 1;
    const { endMs } = readTiming(animation);
    const timeMs = (playbackRate < 0 && endMs < Infinity ? endMs : 0) + elapsedMs * playbackRate;
    inspection.hooks.seek(animation, Math.min(timeMs, endMs));
  }

  function endScrub(): void {
    for (const animation of scrubbed) {
      inspection.hooks.hold(animation, false);
      records.ignored.delete(animation);
      records.notice(animation);
    }
    scrubbed.clear();
  }

  inspection.onCommand('scrub', ({ ids, timelineMs }) => {
    for (const { record, animations } of playable(ids)) {
      for (const animation of animations) {
        scrubbed.add(animation);
        records.ignored.add(animation);
        inspection.hooks.hold(animation, true);
        seek(animation, timelineMs - record.startMs);
      }
    }
  });
  inspection.onCommand('endScrub', endScrub);

  function replay(group: Target[]): void {
    const firstMs = Math.min(...group.map(({ record }) => record.startMs));
    for (const { record, animations } of group) {
      const elapsedMs = firstMs - record.startMs;
      for (const animation of animations) seek(animation, elapsedMs);
    }
    endScrub();
  }

  inspection.onCommand('replay', ({ ids }) => replay(playable(ids)));
  inspection.onCommand('edit', (command) => {
    const changed = playable(command.ids).filter((target) => heldEdits.hold(target, command.edit));
    if (command.replay) replay(changed);
  });
  inspection.onCommand('undoEdit', ({ ids }) => ids.forEach(heldEdits.release));
}
