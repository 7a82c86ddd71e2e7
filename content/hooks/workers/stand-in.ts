/**
 * A browser refuses a worker's script only after the page has its `Worker`. That object then
 * stands for a second worker, made just as the page asked.
 */
import { listen } from '../../bridge/listen';
import { addEventListener, apply, dispatchEvent } from '../../bridge/natives';

function copyOf(event: Event): Event {
  const { type, cancelable } = event;
  if (event instanceof MessageEvent)
    return new MessageEvent(type, { data: event.data, ports: [...event.ports] });
  if (!(event instanceof ErrorEvent)) return new Event(type, { cancelable });
  const { message, filename, lineno, colno, error } = event;
  return new ErrorEvent(type, { cancelable, message, filename, lineno, colno, error });
}

/** `onBroken`: the script does not load this way either, so it was not we who were refused. */
export function standIn(front: Worker, real: Worker, onBroken: () => void): void {
  listen(real, 'error', (event) => {
    if (!(event instanceof ErrorEvent) || /SyntaxError/.test(event.message)) onBroken();
  });
  const passOn = (event: Event): void => {
    if (!apply(dispatchEvent, front, [copyOf(event)])) event.preventDefault();
  };
  for (const type of ['message', 'messageerror', 'error'])
    apply(addEventListener, real, [type, passOn]);
}
