import type { VNode } from 'preact';
import { formatMs } from '../../../core/base/format';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { ViewProps } from '../view';
import { steppingOf } from './actions';

/** A shorter step is over before this could be read. */
const LONG_STEP_MS = 1000;

export function StepProgress({ store }: ViewProps): VNode | null {
  const stepping = steppingOf(store);
  const underWay = stepping.value;
  if (!underWay || underWay.totalMs <= LONG_STEP_MS) return null;
  const { doneMs, totalMs } = underWay;
  const skip = (): void => {
    stepping.value &&= { ...stepping.value, skipping: true };
  };
  const stop = (): void => {
    stepping.value = undefined;
  };
  const actions = doneMs < totalMs && (
    <>
      <LinkButton
        title="Timers still run. An animation library may treat the skipped frames as lag, and advance less than the page does."
        onClick={skip}
      >
        Skip the frames
      </LinkButton>
      <LinkButton onClick={stop}>Stop</LinkButton>
    </>
  );
  return (
    <div class="step-progress">
      <Notice actions={actions}>
        Stepping {formatMs(totalMs)}
        <progress aria-label="The step so far" value={doneMs} max={totalMs} />
      </Notice>
    </div>
  );
}
