/** The way of a request that a rule matches, or that must be slowed. Fetch and XHR share it. */
import { matches } from '../../../core/rules/match';
import type { MatchedRule } from '../../../core/rules/rule';
import { realEpochMs, setRealTimeout } from '../../bridge/natives';
import type { Inspection } from '../inspection';
import { type Edits, editRequest, editResponse, statusTextOf, withText } from './edits';
import { clip, clipUrl, type Entry } from './entry';
import { imitate } from './imitate';
import { bodyOf, cloneOf, ignore, NativeHeaders, NativePromise, NativeUrl } from './platform';
import { logRequest } from './request-body';
import { logResponse } from './response-body';
import { drain, track } from './streams';
import { catchUp, hold, until } from './waiting';

type Send = (request: Request) => Promise<Response>;

/** A breakpoint shows the whole body, but does not wait longer than this for a stream's end. */
const WHOLE_BODY_MS = 1000;
const NETWORK_ERROR =
  'mozInnerScreenX' in window
    ? 'NetworkError when attempting to fetch resource.'
    : 'Failed to fetch';

const isMatched = ({ setting }: Inspection, method: string, url: string): boolean =>
  setting.patterns.some((pattern) => matches(pattern, method, url));

export const isIntercepted = (inspection: Inspection, method: string, url: string): boolean =>
  inspection.setting.slowNetwork || isMatched(inspection, method, url);

/** By the URL alone, which spares reading the page's options. */
export const mayIntercept = (inspection: Inspection, url: string): boolean =>
  inspection.setting.slowNetwork ||
  inspection.setting.patterns.some((pattern) => matches(pattern, pattern.method ?? '', url));

async function applyRule(entry: Entry, asked: Request, send: Send): Promise<Response> {
  const { inspection } = entry;
  const { method, url, signal } = asked;
  const askedUrl = url.split('#')[0] as string;
  const refuse = (error: string): never => {
    entry.end(error);
    throw new TypeError(NETWORK_ERROR);
  };
  const breakAt = async (at: 'request' | 'response', logged: Promise<unknown>): Promise<Edits> => {
    await until(entry, signal, (done) => {
      logged.then(done);
      setRealTimeout(done, WHOLE_BODY_MS);
    });
    const verdict = await hold(entry, signal, at);
    return verdict?.type === 'drop' ? refuse('Dropped at a breakpoint') : (verdict ?? {});
  };

  entry.request(method, asked.headers);
  const bodyLogged = /^(GET|HEAD)$/.test(method)
    ? NativePromise.resolve()
    : track(logRequest(entry, asked.clone(), asked.headers));
  const rule = isMatched(inspection, method, url)
    ? await until<MatchedRule>(entry, signal, (done) =>
        inspection.findRule(clip(method), clipUrl(url)).then(done),
      )
    : undefined;
  const action = rule?.action;
  if (rule) entry.update({ rule: { id: rule.id, type: rule.action.type, pattern: rule.pattern } });

  let edits: Edits = {};
  switch (action?.type) {
    case 'block':
      return refuse('Blocked by a rule');
    case 'mock': {
      const { status, body = '' } = action;
      const headers = new NativeHeaders(action.headers);
      const type = new NativeUrl(url).origin === origin ? 'basic' : 'cors';
      const init = { status, statusText: statusTextOf(status), headers };
      return withText(body, init, asked, { url: askedUrl, type, redirected: false });
    }
    case 'delay':
      await until(entry, signal, (done) => setRealTimeout(done, action.ms));
      break;
    case 'rewrite':
      edits = action;
      await bodyLogged;
      break;
    case 'break':
      if (action.at === 'request') edits = await breakAt('request', bodyLogged);
  }

  const request = await editRequest(entry, asked, edits);
  entry.update({ sentEpochMs: realEpochMs() });
  const response = await send(request);
  if (action?.type === 'break' && action.at === 'response') {
    const { status, statusText, headers } = response;
    entry.respond(status, statusText, headers, response.url);
    const sink = entry.sink('response', headers.get('content-type'));
    const preview = bodyOf(cloneOf(response));
    edits = await breakAt('response', drain(preview, sink)).catch((reason) => {
      // Closes the preview's sink, and with both branches gone the connection closes.
      entry.sink('response');
      bodyOf(response)?.cancel().catch(ignore);
      throw reason;
    });
  }
  return editResponse(entry, request, response, edits, askedUrl);
}

/** Hands on each chunk, and the end, at the page time that matches the real time it took. */
function slowed(entry: Entry, response: Response, signal: AbortSignal): Response {
  const { body, status } = response;
  // No `Response` can be made with a status past 599.
  if (!body || status > 599) return response;
  let turn: Promise<unknown> | undefined;
  const inTurn = (deliver: () => void): Promise<void> => {
    const due = catchUp(entry, signal).catch(ignore);
    const delivered = (async (before) => {
      await before;
      await due;
      deliver();
    })(turn).catch(ignore);
    turn = delivered;
    return delivered;
  };
  const delay = new TransformStream(
    {
      transform: (chunk, controller) => void inTurn(() => controller.enqueue(chunk)),
      flush: () => inTurn(() => entry.update({ endMs: entry.inspection.timelineMs() })),
    },
    {},
    { highWaterMark: Number.POSITIVE_INFINITY },
  );
  return imitate(body.pipeThrough(delay), response, response, signal);
}

export async function intercept(entry: Entry, request: Request, send: Send): Promise<Response> {
  const { inspection, record } = entry;
  const { signal } = request;
  // The time that a person spends at a breakpoint is not the network's.
  const isSlowed = (): boolean => inspection.setting.slowNetwork && record.rule?.type !== 'break';
  let response: Response;
  try {
    response = await applyRule(entry, request, send);
  } catch (reason) {
    entry.fail(reason);
    if (isSlowed() && !signal.aborted) await catchUp(entry, signal);
    throw reason;
  }
  if (inspection.signal.aborted) return response;
  logResponse(entry, response, signal);
  if (record.rule && !response.redirected) record.responseUrl = undefined;
  if (!isSlowed()) return response;
  response = slowed(entry, response, signal);
  await catchUp(entry, signal);
  entry.update({ responseMs: inspection.timelineMs() });
  return response;
}
