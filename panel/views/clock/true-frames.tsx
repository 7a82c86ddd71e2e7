/** The choice between smooth slow motion and true frames, and the marks that offer the second. */
import type { VNode } from 'preact';
import { Notice } from '../../kit/notice';
import { Chip } from '../../kit/toggle';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';
import { controlsOf, setClock } from './actions';

const DOUBT =
  'This was sampled in smooth slow motion. A spring that counts frames moves differently in that mode, so this may not be its real curve.';
const AGAIN = 'Make it move again to see its real curve.';

async function switchToTrueFrames(store: Store): Promise<void> {
  if (await setClock(store, { holdFrames: true })) store.showNotice(`True frames are on. ${AGAIN}`);
}

export function FrameChoice({ store }: ViewProps): VNode {
  const { holdFrames } = controlsOf(store);
  return (
    <fieldset class="frame-choice" aria-label="Frames in slow motion">
      <Chip
        label="Smooth"
        title="Scripts get every frame, with less page time between frames. Motion is fluid, but a spring that counts frames changes shape."
        checked={!holdFrames}
        onChange={() => setClock(store, { holdFrames: false })}
      />
      <Chip
        label="True frames"
        title="Scripts get only the frames that they would get at normal speed, and each is shown for longer. Motion is choppy, but every spring keeps its shape. (T)"
        checked={holdFrames}
        onChange={(on) => setClock(store, { holdFrames: on })}
      />
    </fieldset>
  );
}

/** For a row, whose list takes the focus: the keyboard has the details' button. */
export function SlowedTag({ store }: ViewProps): VNode {
  return (
    <button
      type="button"
      class="tag slowed"
      tabIndex={-1}
      title={`${DOUBT} Click to switch to true frames.`}
      onClick={(event) => {
        event.stopPropagation();
        void switchToTrueFrames(store);
      }}
    >
      slowed
    </button>
  );
}

export function SlowedNotice({ store }: ViewProps): VNode {
  const { holdFrames } = controlsOf(store);
  const button = (
    <button type="button" onClick={() => switchToTrueFrames(store)}>
      Use true frames
    </button>
  );
  return (
    <Notice tone="warning" actions={!holdFrames && button}>
      {DOUBT} {holdFrames && AGAIN}
    </Notice>
  );
}
