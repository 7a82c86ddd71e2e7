/** Scrubs and replays any motion in the DOM, each kind through its own holder. */
import { cycleOf } from '../../../../core/motion/story/timing';
import { type Obstacle, reasonsOf } from '../../../../core/protocol/obstacles';
import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import { onceInNextFrame } from '../../../bridge/scheduling';
import type { Inspection } from '../../inspection';
import type { BrowserAnimations } from '../browser-animations';
import { holdEdits } from '../browser-animations/held-edits';
import type { Target, Targets } from '../targets';
import { createBrowserHolder, timeAfter } from './browser-holder';
import { obstacleOf } from './obstacles';
import { createScriptHolder } from './script-holder';
import { createSmilHolder } from './smil-holder';

const canBrowserReplay = ({ animations }: Target): boolean =>
  animations.length > 0 && animations.every(({ effect }) => effect);

/** The browser replays the animations that it still has. The rest are a scrub that moves on with page time. */
interface Replay {
  targets: Target[];
  /** From the present to the moment that they show. */
  offsetMs: number;
  endMs: number;
}

export function serveScrubbing(
  inspection: Inspection,
  targets: Targets,
  { records, smilRecords }: BrowserAnimations,
  unheard: (write: () => void) => void,
): void {
  const { hooks, signal } = inspection;
  const heldEdits = holdEdits(inspection, targets, records);
  const holders = [
    createBrowserHolder(inspection, records),
    createSmilHolder(inspection, smilRecords),
    createScriptHolder(inspection, unheard),
  ];
  /** Our own hold may hide one of them, as when it is shown before its start. */
  const shown = new Set<Target>();
  let replaying: Replay | undefined;
  const playSoon = onceInNextFrame(() => safely(playOn));
  let releasing: Promise<unknown> = Promise.resolve();

  function obstacleFor(target: Target): Obstacle | undefined {
    const obstacle = obstacleOf(target);
    return obstacle === 'hidden' && shown.has(target) ? undefined : obstacle;
  }

  function movable(ids: string[]): Target[] {
    const found = targets.find(ids);
    const obstacles = found.map(obstacleFor);
    const free = found.filter((_, index) => !obstacles[index]);
    if (free.length > 0) return free;
    throw new Error(`This motion cannot be moved. ${reasonsOf(obstacles as Obstacle[])}`);
  }

  function show(group: Target[], timelineMs: number): void {
    for (const target of group) shown.add(target);
    for (const holder of holders) holder.show(group, timelineMs);
  }

  function release(goesOn = false): Promise<unknown> {
    replaying = undefined;
    shown.clear();
    releasing = Promise.all([releasing, ...holders.map((holder) => holder.release(goesOn))]).then(
      () => {},
      () => {},
    );
    return releasing;
  }

  function playOn(): void {
    if (!replaying) return;
    const timelineMs = hooks.timelineMs() + replaying.offsetMs;
    if (timelineMs >= replaying.endMs) return void release();
    show(replaying.targets, timelineMs);
    if (!hooks.isPaused()) playSoon();
  }

  function replay(group: Target[]): void {
    const firstMs = Math.min(...group.map(({ record }) => record.startMs));
    for (const { record, animations } of group.filter(canBrowserReplay)) {
      const elapsedMs = firstMs - record.startMs;
      for (const animation of animations) {
        const rate = records.pageRates.get(animation) ?? 1;
        hooks.seek(animation, timeAfter(animation, rate, elapsedMs));
      }
    }
    const ours = group.filter((target) => !canBrowserReplay(target));
    if (ours.length === 0) return;
    const { endMs } = cycleOf(ours.map(({ record }) => record));
    replaying = { targets: ours, offsetMs: firstMs - hooks.timelineMs(), endMs };
    playOn();
  }

  inspection.onCommand('scrub', async ({ ids, timelineMs }) => {
    if (!Number.isFinite(timelineMs)) throw new Error('The moment to scrub to must be a number.');
    await (replaying ? release() : releasing);
    if (!signal.aborted) show(movable(ids), timelineMs);
  });
  inspection.onCommand('endScrub', async ({ restore }) => void (await release(!restore)));
  inspection.onCommand('replay', async ({ ids }) => {
    await release();
    if (!signal.aborted) replay(movable(ids));
  });
  inspection.onCommand('edit', async (command) => {
    const editable = targets
      .find(command.ids)
      .filter(({ record, animations }) => animations.length > 0 && !record.scrollDriven);
    if (editable.length === 0) {
      throw new Error(
        'Only CSS and Web Animations that are driven by time, and not by scrolling, can be changed.',
      );
    }
    if (command.replay) await release();
    const changed = editable.filter((target) => heldEdits.hold(target, command.edit));
    if (command.replay) replay(changed);
  });
  inspection.onCommand('undoEdit', ({ ids }) => ids.forEach(heldEdits.release));
  inspection.onQuestion('obstacles', ({ ids }) =>
    ids.map((id) => {
      const target = safely(() => targets.find([id])[0]);
      return (target ? obstacleFor(target) : 'forgotten') ?? null;
    }),
  );

  inspection.afterSetting(playOn);
  listen(window, 'pagehide', ({ isTrusted }) => isTrusted && release(), signal);
  signal.addEventListener('abort', () => release());
}
