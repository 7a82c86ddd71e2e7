/** `send`, where an XHR is logged and meets its rule. */

import { beneath } from '../../../bridge/beneath';
import { apply } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { answersAt } from '../../causes/requests';
import type { Inspection } from '../../inspection';
import { patchMethod } from '../../patch';
import { isPassingThrough } from '../fetch/wrapper';
import { hasNoBody, NativeHeaders } from '../platform';
import { Recorder } from '../recorder';
import { settleBody } from '../request-body';
import { isMatched } from '../ruling';
import { awaitSends } from './awaited-sends';
import { callOwn, OPENED, own } from './head';
import { XhrLog } from './log';
import { isRefusedBody, logRequest, type Opened, openAgain } from './request';
import { RuledXhr } from './ruled';
import { type State, states } from './state';

type Proceed = (args: unknown[]) => unknown;

const isRuled = (
  inspection: Inspection,
  { isAsync, method, url }: Opened,
  body: unknown,
): boolean => isAsync && isMatched(inspection, method, url, hasNoBody(method) ? '' : (body ?? ''));

function logAndSend(
  inspection: Inspection,
  xhr: XMLHttpRequest,
  state: State,
  proceed: Proceed,
  [body, ...rest]: unknown[],
): void {
  const opened = state.opened as Opened;
  const recorder = new Recorder(inspection, 'xhr', opened.url);
  const log = new XhrLog(recorder);
  state.log = log;
  answersAt(xhr, recorder.record);
  if (own(xhr, 'withCredentials')) recorder.record.fetchOptions = { credentials: 'include' };
  safely(() => logRequest(recorder, opened, body));

  function send(sent: unknown): void {
    const headerCount = opened.headers.length;
    try {
      proceed([sent, ...rest]);
    } catch (error) {
      recorder.fail(error);
      throw error;
    } finally {
      // A wrapper may add headers of its own.
      const added = opened.headers.slice(headerCount);
      if (added.length > 0)
        recorder.request(
          opened.method,
          new NativeHeaders([...recorder.record.requestHeaders, ...added]),
        );
    }
  }

  const ruled = isRuled(inspection, opened, body);
  if (ruled || (opened.isAsync && inspection.setting.slowNetwork)) {
    const overriddenType = (): string | undefined => state.overriddenType;
    const isUploadSeen = (): boolean => !!state.isUploadSeen;
    state.ruled = new RuledXhr(xhr, { opened, log, body, send, overriddenType, isUploadSeen });
  }
  if (ruled) state.ruled?.keepForRule();
  else send(body);
}

export function hookSending(inspection: Inspection, prototype: XMLHttpRequest): void {
  /** A wrapper has sent an XHR where we could not get beneath it. From then on we stay above it. */
  let isOutOfReach = false;
  const awaited = awaitSends(inspection.signal, prototype, (native, self, args) => {
    const proceed: Proceed = (given) => apply(native, self, given);
    return awaited.has(self) ? sendNatively(self as XMLHttpRequest, proceed, args) : proceed(args);
  });

  function unsentState(xhr: XMLHttpRequest, body: unknown): State | undefined {
    const state = states.get(xhr);
    if (!state?.opened || state.log || own(xhr, 'readyState') !== OPENED) return undefined;
    const { url } = state.opened;
    return isPassingThrough(() => url) || isRefusedBody(body) ? undefined : state;
  }

  function sendNatively(xhr: XMLHttpRequest, proceed: Proceed, args: unknown[]): unknown {
    const state = unsentState(xhr, args[0]);
    if (!state) return proceed(args);
    state.divert = undefined;
    awaited.delete(xhr);
    return logAndSend(inspection, xhr, state, proceed, [settleBody(args[0])]);
  }

  /**
   * Its `loadstart` is the first that we hear of it. In Chromium that is in time to call it back for
   * a rule. Firefox may have sent it already, and the log then has that request too, as cancelled.
   */
  function catchEscaped(
    xhr: XMLHttpRequest,
    state: State,
    callWrapper: Proceed,
    args: unknown[],
  ): boolean {
    const opened = state.opened as Opened;
    const ruled = isRuled(inspection, opened, args[0]);
    isOutOfReach = true;
    awaited.delete(xhr);
    if (ruled) {
      state.divert = () => true;
      callOwn(xhr, 'abort');
      openAgain(xhr, opened, new Set(opened.headers.map(([name]) => name.toLowerCase())));
    }
    state.divert = undefined;
    logAndSend(inspection, xhr, state, ruled ? callWrapper : () => {}, args);
    return ruled;
  }

  patchMethod(inspection.signal, prototype, 'send', (proceed, xhr, args, isWrapped, under) => {
    if (!isWrapped) return sendNatively(xhr, proceed, args);
    const state = unsentState(xhr, args[0]);
    if (!state) return proceed();
    // A synchronous one has no `loadstart`, and no rule.
    if (isOutOfReach || !state.opened?.isAsync)
      return logAndSend(inspection, xhr, state, proceed, args);
    state.divert = ({ type }) => type === 'loadstart' && catchEscaped(xhr, state, proceed, args);
    if (isRuled(inspection, state.opened, args[0])) awaited.add(xhr);
    return beneath('send', under, proceed, (native, self, passed) =>
      self === xhr
        ? sendNatively(xhr, (given) => apply(native, xhr, given), passed)
        : apply(native, self, passed),
    );
  });
}
