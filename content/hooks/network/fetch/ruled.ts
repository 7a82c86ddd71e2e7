/** A fetch that a rule may match, or that must be slowed: from the page's arguments to `intercept`. */
import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import type { Inspection } from '../../inspection';
import { hasNoBody, ignore, NativeRequest } from '../platform';
import type { Recorder } from '../recorder';
import { isMatched, mayBeMatched } from '../ruling';
import { intercept, type Send } from './intercept';
import type { Proceed } from './plain';
import { copyArguments, describeArguments, wrapperArguments } from './wrapper';

/** A `keepalive` request is made to outlive its page. No rule can wait for it once the page is left. */
function sentOnLeaving(
  recorder: Recorder,
  request: Request,
  send: Send,
  sendAsAsked: () => Promise<unknown>,
): Send {
  const { inspection, record } = recorder;
  const waiting = new AbortController();
  let answer: Promise<unknown> | undefined;
  const onLeaving = ({ isTrusted }: Event): void => {
    if (
      !isTrusted ||
      request.signal.aborted ||
      record.state !== 'pending' ||
      inspection.signal.aborted
    )
      return;
    waiting.abort();
    answer = sendAsAsked();
    answer.catch(ignore);
  };
  listen(window, 'pagehide', onLeaving, waiting.signal);
  return (edited) => {
    waiting.abort();
    return answer ?? send(edited);
  };
}

/** The body as the page gave it, if that can be had without running a getter a second time. */
const knownBody = ({ method }: Request, init: unknown): unknown =>
  hasNoBody(method) ? '' : safely(() => Object.getOwnPropertyDescriptor(init, 'body')?.value);

export const mayIntercept = (inspection: Inspection, url: string): boolean =>
  inspection.setting.slowNetwork || mayBeMatched(inspection, url);

/** Gives nothing if no rule or slowing applies. It may then have put a `Request` into `args`. */
export function interceptFetch(
  recorder: Recorder,
  url: string,
  proceed: Proceed,
  args: unknown[],
  isWrapped: boolean,
): Promise<unknown> | undefined {
  const { inspection } = recorder;
  const { slowNetwork } = inspection.setting;
  if (!mayIntercept(inspection, url)) return undefined;
  const request = isWrapped
    ? describeArguments(url, args)
    : safely(() => new NativeRequest(...(args as [RequestInfo, RequestInit])));
  if (!request) return undefined;
  const isLastWord = request.keepalive && inspection.isLeaving();
  if (
    request.signal.aborted ||
    isLastWord ||
    !(slowNetwork || isMatched(inspection, request.method, url, knownBody(request, args[1])))
  ) {
    if (!isWrapped) args.splice(0, 2, request);
    return undefined;
  }

  const spare = request.keepalive && !isWrapped ? request.clone() : request;
  const asked = isWrapped ? (copyArguments(args) ?? args) : [spare];
  const sendAsAsked = async (): Promise<unknown> => proceed(asked);
  const send: Send = async (edited) => {
    if (edited === request) return sendAsAsked();
    return proceed(isWrapped ? await wrapperArguments(args, edited) : [edited]);
  };
  return intercept(
    recorder,
    request,
    request.keepalive ? sentOnLeaving(recorder, request, send, sendAsAsked) : send,
  );
}
