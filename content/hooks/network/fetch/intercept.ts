/** The way of a fetch that a rule matches, or that must be slowed. */

import { MAX_PATCHED_BODY_BYTES } from '../../../../core/base/limits';
import { bare, NativePromise, realEpochMs } from '../../../bridge/natives';
import { enterResponse, standsFor } from '../../causes/requests';
import { editRequest, editResponse, statusTextOf, withText } from '../edits';
import type { Entry } from '../entry';
import { withPatchedBody } from '../patching';
import {
  bodyOf,
  cloneOf,
  hasNoBody,
  ignore,
  isResponse,
  NativeHeaders,
  NativeUrl,
} from '../platform';
import { logRequest, readForRule } from '../request-body';
import { awaitRuling, breakAt } from '../ruling';
import { drain, readStart, track } from '../streams';
import { catchUp, isSlowed, until } from '../waiting';
import { imitate } from './imitate';
import { logResponse } from './response-body';

/** Through a wrapper of the page's, the answer may be anything. */
export type Send = (request: Request) => Promise<unknown>;

/** Of a body that breaks off there is nothing, and the page meets the break as it reads. */
function wholeBody(
  entry: Entry,
  response: Response,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  const copy = bodyOf(cloneOf(response));
  return until<Uint8Array>(entry, signal, (done) =>
    copy ? readStart(copy, MAX_PATCHED_BODY_BYTES).then(done, () => done()) : done(),
  );
}

async function applyRule(entry: Entry, asked: Request, send: Send): Promise<unknown> {
  const { method, url, signal } = asked;
  const askedUrl = url.split('#')[0] as string;
  entry.request(method, asked.headers);
  const bodyLogged = hasNoBody(method)
    ? NativePromise.resolve()
    : track(logRequest(entry, asked.clone(), asked.headers));
  let { action, edits } = await awaitRuling(entry, signal, asked, {
    logged: bodyLogged,
    read: () => readForRule(asked),
  });
  if (action?.type === 'mock') {
    const { status, body = '' } = action;
    const headers = new NativeHeaders(action.headers);
    const type = new NativeUrl(url).origin === origin ? 'basic' : 'cors';
    const init = { status, statusText: statusTextOf(status), headers };
    return withText(body, init, asked, { url: askedUrl, type, redirected: false });
  }

  const request = await editRequest(entry, asked, edits);
  entry.update({ sentEpochMs: realEpochMs() });
  const response = await send(request);
  if (!isResponse(response)) return response;
  if (action?.type === 'break' && action.at === 'response') {
    const { status, statusText, headers } = response;
    entry.respond(status, statusText, headers, response.url);
    const sink = entry.sink('response', headers.get('content-type'));
    const preview = bodyOf(cloneOf(response));
    edits = await breakAt(entry, signal, 'response', drain(preview, sink)).catch((reason) => {
      // Closes the preview's sink, and with both branches gone the connection closes.
      entry.sink('response');
      bodyOf(response)?.cancel().catch(ignore);
      throw reason;
    });
  }
  if (edits.responsePatch) {
    const type = response.headers.get('content-type');
    edits = await withPatchedBody(entry, edits, type, () => wholeBody(entry, response, signal));
  }
  return editResponse(entry, request, response, edits, request.url === url ? undefined : askedUrl);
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
      enterResponse(entry.record);
      deliver();
    })(turn).catch(ignore);
    turn = delivered;
    return delivered;
  };
  const transformer: Transformer = {
    transform: (chunk, controller) => void inTurn(() => controller.enqueue(chunk)),
    flush: () => inTurn(() => entry.update({ endMs: entry.inspection.timelineMs() })),
  };
  const delay = new TransformStream(bare(transformer), bare({}), bare({ highWaterMark: Infinity }));
  return imitate(body.pipeThrough(delay, bare({})), response, response, signal, response.headers);
}

export async function intercept(entry: Entry, request: Request, send: Send): Promise<unknown> {
  const { inspection, record } = entry;
  const { signal } = request;
  let response: unknown;
  try {
    response = await applyRule(entry, request, send);
  } catch (reason) {
    entry.fail(reason);
    if (isSlowed(entry) && !signal.aborted) await catchUp(entry, signal);
    throw reason;
  }
  if (inspection.signal.aborted) return response;
  logResponse(entry, response, signal);
  if (record.rule && isResponse(response) && !response.redirected) record.responseUrl = undefined;
  if (!isSlowed(entry)) return response;
  if (isResponse(response)) response = slowed(entry, response, signal);
  if (isResponse(response)) standsFor(response, record);
  await catchUp(entry, signal);
  entry.update({ responseMs: inspection.timelineMs() });
  return response;
}
