/**
 * Holds this document's clock at the user's next press or key, before the page hears of it. The
 * rest of the tab is paused once the input is over, so that a click's handlers have all run.
 */
import type { FilmAnswers } from '../../../../core/protocol/messages/film';
import { listen } from '../../../bridge/listen';
import { clearRealTimeout, setRealTimeout } from '../../../bridge/real-timers';
import { inNextTask } from '../../../bridge/task';
import { MODIFIER } from '../../causes/inputs/keys';
import { DRAG_PX } from '../../causes/inputs/pointer';
import type { Inspection } from '../../inspection';

type Answer = FilmAnswers['awaitInput'];

const ANSWER_MS = 400;
/** With no question for this long, whoever asked has gone. */
const LEASE_MS = 3000;
/** A release may be followed by no click, and a key's release may go to another window. */
const CLICK_WAIT_MS = 100;
const KEY_WAIT_MS = 400;

interface Trigger {
  next(): Promise<Answer>;
}

function arm({ hooks }: Inspection, signal: AbortSignal): Trigger {
  let press: { xPx: number; yPx: number } | undefined;
  let isHeld = false;
  let caught: Answer;
  let answer: (given: Answer) => void = () => {};

  function hold(on: boolean): void {
    if (on === isHeld || caught || signal.aborted) return;
    isHeld = on;
    hooks.holdClock(on);
  }

  function finish(): void {
    if (!isHeld) return;
    caught ??= { timelineMs: hooks.timelineMs() };
    answer(caught);
  }

  function on<E extends Event>(types: string, listener: (event: E) => void): void {
    listen<E>(window, types, (event) => event.isTrusted && listener(event), signal);
  }

  on<PointerEvent>('pointerdown', ({ screenX, screenY }) => {
    press = { xPx: screenX, yPx: screenY };
    hold(true);
  });
  // A drag needs time to pass, for its speed. It is caught where it is let go.
  on<PointerEvent>('pointermove', ({ screenX, screenY }) => {
    if (press && Math.hypot(screenX - press.xPx, screenY - press.yPx) > DRAG_PX) hold(false);
  });
  on('pointerup pointercancel contextmenu', () => {
    if (!press) return;
    press = undefined;
    hold(true);
    setRealTimeout(finish, CLICK_WAIT_MS);
  });
  on<KeyboardEvent>('keydown', ({ key }) => {
    if (MODIFIER.test(key) || press) return;
    hold(true);
    setRealTimeout(finish, KEY_WAIT_MS);
  });
  on('click keyup', () => press || inNextTask(finish));
  signal.addEventListener('abort', () => {
    if (isHeld) hooks.holdClock(false);
    isHeld = false;
    answer(undefined);
  });

  return {
    next: () =>
      new Promise((resolve) => {
        answer = resolve;
        if (caught) resolve(caught);
        else setRealTimeout(() => resolve(undefined), ANSWER_MS);
      }),
  };
}

export function serveTrigger(inspection: Inspection): void {
  let armed: { trigger: Trigger; ended: AbortController } | undefined;
  let lease = 0;

  function disarm(): undefined {
    armed?.ended.abort();
    armed = undefined;
  }

  inspection.signal.addEventListener('abort', disarm);
  inspection.onQuestion('awaitInput', ({ phase }) => {
    clearRealTimeout(lease);
    if (phase === 'disarm') return disarm();
    lease = setRealTimeout(disarm, LEASE_MS);
    if (!armed) {
      const ended = new AbortController();
      armed = { ended, trigger: arm(inspection, ended.signal) };
    }
    return phase === 'wait' ? armed.trigger.next() : undefined;
  });
}
