import type { VNode } from 'preact';
import { LiveNumberField } from './fields';
import type { Lab } from './lab';

const MAX_TIME_MS = 600_000;

export function Times({ lab }: { lab: Lab }): VNode {
  return (
    <div class="lab-row">
      <span>Duration</span>
      <LiveNumberField
        label="Duration in milliseconds"
        value={lab.durationMs}
        min={1}
        max={MAX_TIME_MS}
        step={1}
        onChange={(durationMs) => lab.change({ durationMs })}
      />
      <span class="muted">ms</span>
      <span class="lab-gap">Delay</span>
      <LiveNumberField
        label="Delay in milliseconds"
        value={lab.delayMs}
        min={-MAX_TIME_MS}
        max={MAX_TIME_MS}
        step={1}
        onChange={(delayMs) => lab.change({ delayMs })}
      />
      <span class="muted">ms</span>
    </div>
  );
}
