/** Web Audio has no rate, but a pause suspends it. The page goes on seeing the state that it asked for. */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import { listen } from '../../bridge/listen';
import { apply, dispatchEvent, NativePromise, nativeGetter } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { inNextTask } from '../../bridge/task';
import { createWeakList } from '../../bridge/weak-list';
import { patchConstructor, patchGetter, patchMethod } from '../patch';
import type { Follower } from './follower';

interface Sounding {
  /** We have suspended it, and to the page it runs. */
  isHeld: boolean;
  /** Our resumes that are still under way. */
  resuming: number;
  /** The page's last word was `suspend()` or `close()`, which may not have taken effect yet. */
  isStopped: boolean;
  /** The state at the last `statechange` that the page heard. */
  told: AudioContextState;
  /** Until we first hold it, every event is the page's. */
  wasHeld?: boolean;
}

export function installAudio(signal: AbortSignal, clock: PageClock): Follower {
  const NativeContext = window.AudioContext;
  // Firefox can be run without Web Audio.
  if (!NativeContext) return { update() {}, advance() {} };
  const { prototype } = NativeContext;
  const { suspend, resume } = prototype;
  const realState = nativeGetter(BaseAudioContext.prototype, 'state');
  const known = createWeakList<AudioContext>();
  const states = new WeakMap<BaseAudioContext, Sounding>();
  const ignore = (): void => {};

  function shownState(context: BaseAudioContext): AudioContextState {
    const real = realState(context);
    const state = states.get(context);
    return real === 'suspended' && (state?.isHeld || state?.resuming) ? 'running' : real;
  }

  function keepInStep(context: AudioContext): void {
    const state = states.get(context) as Sounding;
    if (!clock.rate && !state.isHeld && !state.isStopped && shownState(context) === 'running') {
      state.isHeld = state.wasHeld = true;
      apply(suspend, context, []).catch(ignore);
    } else if (clock.rate && state.isHeld) {
      state.isHeld = false;
      state.resuming++;
      const done = (): number => state.resuming--;
      apply(resume, context, []).then(done, done);
    }
  }

  function onStateChange(event: Event): void {
    const context = event.target as AudioContext;
    const state = states.get(context) as Sounding;
    const shown = shownState(context);
    if (state.wasHeld && shown === state.told) event.stopImmediatePropagation();
    state.told = shown;
    keepInStep(context);
  }

  function follow(context: BaseAudioContext): Sounding | undefined {
    if (!(context instanceof NativeContext) || !known.add(context)) return states.get(context);
    const state = { isHeld: false, resuming: 0, isStopped: false, told: realState(context) };
    states.set(context, state);
    listen(context, 'statechange', onStateChange);
    // Set anew, a handler from before we came runs after our listener.
    const handler = context.onstatechange;
    context.onstatechange = null;
    context.onstatechange = handler;
    keepInStep(context);
    return state;
  }

  const adopt = <T>(context: BaseAudioContext, result: T): T => {
    safely(() => follow(context));
    return result;
  };

  patchConstructor<typeof window, 'AudioContext', AudioContext>(
    signal,
    window,
    'AudioContext',
    (construct) => {
      const context = construct();
      return adopt(context, context);
    },
  );
  // One that was made before we came shows itself when the page uses it.
  patchGetter(signal, BaseAudioContext.prototype, 'currentTime', (seconds, context) =>
    adopt(context, seconds),
  );
  patchMethod(signal, AudioNode.prototype, 'connect', (proceed, node) =>
    adopt(node.context, proceed()),
  );
  patchGetter(signal, BaseAudioContext.prototype, 'state', (_state, context) =>
    adopt(context, shownState(context)),
  );
  patchMethod(signal, prototype, 'resume', (proceed, context) => {
    const state = safely(() => follow(context));
    if (state) state.isStopped = false;
    return state?.isHeld ? NativePromise.resolve() : proceed();
  });
  for (const name of ['suspend', 'close'] as const) {
    patchMethod(signal, prototype, name, (proceed, context) => {
      const state = safely(() => follow(context));
      const result = proceed();
      if (!state) return result;
      state.isStopped = true;
      // It is suspended already, so the browser has no event to send.
      if (state.isHeld && name === 'suspend')
        inNextTask(() => apply(dispatchEvent, context, [new Event('statechange')]));
      state.isHeld = false;
      return result;
    });
  }

  return { update: () => known.items().forEach(keepInStep), advance() {} };
}
