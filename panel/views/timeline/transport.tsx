import { RotateCcw } from 'lucide-preact';
import type { VNode } from 'preact';
import { formatCount, formatMs } from '../../../core/base/format';
import { cycleOf } from '../../../core/motion/story/timing';
import { IconButton } from '../../kit/icon-button';
import { armCatch } from '../film/catch';
import { isOthersFeedback } from './cast';
import type { Timeline } from './use-timeline';

const KEY_STEP_MS = 10;

/** What cannot be moved, why, and the way to see it all the same. */
function Fixed({
  timeline: { store, playhead, cast, movable, selected, story },
}: {
  timeline: Timeline;
}): VNode | null {
  // A button's ripple is gone after every click, and is not missed while the rest can move.
  const fixed = cast.filter(
    (record) =>
      playhead.obstacleOf(record) &&
      !(movable.length > 0 && isOthersFeedback(record, selected?.node, story)),
  );
  const [first] = fixed;
  if (!first) return null;
  const others = fixed.length > 1 ? ` and ${fixed.length - 1} more` : '';
  const whom = movable.length > 0 ? `${first.label || first.selector}${others}` : 'This';
  const canCatch = fixed.some((record) => !record.imported && !record.scrollDriven);

  async function catchNext(): Promise<void> {
    await playhead.release();
    await armCatch(store);
  }

  return (
    <p class="transport-limit">
      <span class="muted">
        {whom} cannot be scrubbed. {playhead.whyFixed(fixed)}
      </span>{' '}
      {canCatch && (
        <button
          type="button"
          title="Film it, frame by frame, at your next click or key in the page (C)"
          onClick={catchNext}
        >
          Catch it next time
        </button>
      )}
    </p>
  );
}

/** Replay and the playhead, for the selection and all that started with it. */
export function Transport({ timeline }: { timeline: Timeline }): VNode | null {
  const { playhead, cast, movable } = timeline;
  if (cast.length === 0) return null;
  const isOff = movable.length === 0;
  const { startMs, endMs } = cycleOf(isOff ? cast : movable);
  const scrubbedToMs = playhead.scrubbedToMs.value;
  const intoMs = (scrubbedToMs ?? startMs) - startMs;
  const whom = formatCount(movable.length, 'animation');
  return (
    <>
      <div class="toolbar transport">
        <IconButton
          icon={RotateCcw}
          label="Replay"
          title={isOff ? 'Replay' : `Replay ${whom} (R)`}
          disabled={isOff}
          onClick={() => playhead.replay(movable)}
        />
        <input
          type="range"
          aria-label="Playhead"
          aria-valuetext={formatMs(intoMs)}
          title={isOff ? undefined : `Drag to pause the page and show ${whom} at any moment`}
          disabled={isOff}
          max={Math.ceil((endMs - startMs) / KEY_STEP_MS) * KEY_STEP_MS}
          step={KEY_STEP_MS}
          value={intoMs}
          onInput={(event) => playhead.scrub(movable, startMs + event.currentTarget.valueAsNumber)}
        />
        <span class="numeric muted">{scrubbedToMs === undefined ? 'Scrub' : formatMs(intoMs)}</span>
        <button
          type="button"
          title="Put the page back as it was (Esc)"
          disabled={scrubbedToMs === undefined}
          onClick={() => playhead.release()}
        >
          Let go
        </button>
      </div>
      <Fixed timeline={timeline} />
    </>
  );
}
