/** What the page tells an XHR before it sends it. */
import { safely } from '../../../bridge/safely';
import { patchBeneath, patchMethod } from '../../patch';
import { absolute } from '../platform';
import { CANCELLED } from '../recorder';
import type { Opened } from './request';
import { stateOf, states } from './state';

function noteOpen(open: Opened['open'], xhr: XMLHttpRequest, args: unknown[]): void {
  const [method, url, isAsync, ...login] = args;
  const state = stateOf(xhr);
  const opened = { method: `${method}`, url: absolute(url), isAsync: args.length < 3 || !!isAsync };
  state.ruled?.remove();
  state.log?.recorder.end(CANCELLED);
  state.log = undefined;
  state.divert = undefined;
  state.opened = { ...opened, login, headers: [], open };
}

function noteHeader(xhr: XMLHttpRequest, [name, value]: unknown[]): void {
  states.get(xhr)?.opened?.headers.push([`${name}`, `${value}`]);
}

/** An object's own `toString` must run once, so the browser gets what it gave us. */
const withTexts = (args: unknown[], count: number): unknown[] =>
  args.length < count ? args : args.map((arg, index) => (index < count ? `${arg}` : arg));

export function hookOpening(signal: AbortSignal, prototype: XMLHttpRequest): void {
  patchBeneath(
    signal,
    prototype,
    'open',
    (proceed, xhr, given) => {
      const args = withTexts(given, 2);
      const before = { ...states.get(xhr) };
      // `open` calls the page's handler, which may go on to `send`. So it is noted first.
      safely(() => noteOpen(proceed, xhr, args));
      try {
        return proceed(args);
      } catch (error) {
        if (states.has(xhr)) stateOf(xhr).opened = before.opened;
        throw error;
      }
    },
    noteOpen,
  );
  patchBeneath(
    signal,
    prototype,
    'setRequestHeader',
    (proceed, xhr, given) => {
      const args = withTexts(given, 2);
      if (states.get(xhr)?.opened?.settledHeaders?.has(`${args[0]}`.toLowerCase())) return;
      proceed(args);
      noteHeader(xhr, args);
    },
    (_callWrapper, xhr, args) => noteHeader(xhr, args),
  );
  patchMethod(signal, prototype, 'overrideMimeType', (proceed, xhr, [type]) => {
    proceed();
    safely(() => Object.assign(stateOf(xhr), { overriddenType: `${type}` }));
  });
}
