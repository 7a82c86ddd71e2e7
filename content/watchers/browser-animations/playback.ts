/** The panel's hold on CSS and Web Animations: scrubbing, replaying, and trying another timing. */
import type { TimingEdit } from '../../../core/messages/page';
import { safely } from '../../bridge/safely';
import type { Inspection } from '../inspection';
import type { Target, Targets } from '../targets';
import type { AnimationRecords } from './records';
import { readTiming } from './timing';

interface Original {
  timing: EffectTiming;
  keyframes?: Keyframe[];
}

export function servePlayback(
  inspection: Inspection,
  targets: Targets,
  records: AnimationRecords,
): void {
  const scrubbed = new Set<Animation>();
  const originals = new Map<Animation, Original>();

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
  inspection.onCommand('replay', ({ ids }) => {
    const group = playable(ids);
    const firstMs = Math.min(...group.map(({ record }) => record.startMs));
    for (const { record, animations } of group) {
      const elapsedMs = firstMs - record.startMs;
      for (const animation of animations) seek(animation, elapsedMs);
    }
    endScrub();
  });

  function edit(animation: Animation, { easing, durationMs, delayMs }: TimingEdit): void {
    const effect = animation.effect as KeyframeEffect;
    const original = originals.get(animation) ?? { timing: effect.getTiming() };
    const { easing: effectEasing, ...timing } = { duration: durationMs, delay: delayMs, easing };
    const keyframes = easing === undefined ? [] : effect.getKeyframes();
    // A CSS animation's curve is on each keyframe, and a transition's is on the whole effect.
    const onKeyframes =
      animation instanceof CSSAnimation || keyframes.some((frame) => frame.easing !== 'linear');
    // This throws for a bad easing, before anything has changed.
    if (easing !== undefined) new KeyframeEffect(null, null, { easing });
    effect.updateTiming({ ...timing, easing: onKeyframes && easing ? 'linear' : effectEasing });
    originals.set(animation, original);
    if (!onKeyframes || easing === undefined) return;
    original.keyframes ??= keyframes;
    effect.setKeyframes(keyframes.map((frame) => ({ ...frame, easing })));
  }

  function undoEdit(animation: Animation): void {
    const effect = animation.effect as KeyframeEffect;
    const original = originals.get(animation);
    originals.delete(animation);
    if (original) effect.updateTiming(original.timing as OptionalEffectTiming);
    if (original?.keyframes) effect.setKeyframes(original.keyframes);
  }

  function change(ids: string[], work: (animation: Animation) => void): void {
    for (const { record, animations } of playable(ids)) {
      for (const animation of animations) {
        work(animation);
        // A longer timing may have brought a finished animation back to life.
        inspection.hooks.follow(animation, animation.playState);
      }
      const [first] = animations as [Animation];
      for (const changed of new Set([record, records.targetOf(first)?.record ?? record])) {
        changed.edited = originals.has(first) || undefined;
        inspection.report('animations', changed);
      }
      records.reread(first);
    }
  }

  inspection.onCommand('edit', (command) =>
    change(command.ids, (animation) => edit(animation, command.edit)),
  );
  inspection.onCommand('undoEdit', ({ ids }) => change(ids, undoEdit));
  inspection.signal.addEventListener('abort', () => {
    for (const animation of originals.keys()) safely(() => undoEdit(animation));
  });
}
