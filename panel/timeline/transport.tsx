import { RotateCcw } from 'lucide-preact';
import type { VNode } from 'preact';
import { cycleOf } from '../../core/interactions/timing';
import { formatCount, formatMs } from '../kit/format';
import { IconButton } from '../kit/icon-button';
import { movable, whyFixed } from './playhead';
import type { Timeline } from './use-timeline';

const KEY_STEP_MS = 10;

/** Replay and the playhead, for the selection and all that started with it. */
export function Transport({ timeline: { playhead, cast } }: { timeline: Timeline }): VNode {
  const records = movable(cast);
  const reason = whyFixed(cast);
  const { startMs, endMs } = cycleOf(records);
  const scrubbedToMs = playhead.scrubbedToMs.value;
  const intoMs = (scrubbedToMs ?? startMs) - startMs;
  const whom = formatCount(records.length, 'animation');
  return (
    <>
      {records.length > 0 && (
        <div class="toolbar transport">
          <IconButton
            icon={RotateCcw}
            label="Replay"
            title={`Replay ${whom} (R)`}
            onClick={() => playhead.replay(records)}
          />
          <input
            type="range"
            aria-label="Playhead"
            aria-valuetext={formatMs(intoMs)}
            title={`Drag to hold ${whom} at any moment`}
            max={Math.ceil((endMs - startMs) / KEY_STEP_MS) * KEY_STEP_MS}
            step={KEY_STEP_MS}
            value={intoMs}
            onInput={(event) =>
              playhead.scrub(records, startMs + event.currentTarget.valueAsNumber)
            }
          />
          <span class="numeric muted">
            {scrubbedToMs === undefined ? 'Scrub' : formatMs(intoMs)}
          </span>
          <button
            type="button"
            title="Give the animations back to the page (Esc)"
            disabled={scrubbedToMs === undefined}
            onClick={() => playhead.release()}
          >
            Let go
          </button>
        </div>
      )}
      {reason && <p class="transport-limit muted">{reason}</p>}
    </>
  );
}
