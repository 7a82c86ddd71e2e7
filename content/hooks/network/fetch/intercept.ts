/** The way of a fetch that a rule matches, or that must be slowed. */

import { MAX_PATCHED_BODY_BYTES } from '../../../../core/base/limits';
import { fetchOptionsOf } from '../../../../core/protocol/records/fetch-options';
import { bare, NativePromise, realEpochMs } from '../../../bridge/natives';
import { enterResponse, standsFor } from '../../causes/requests';
import { editRequest, editResponse, statusTextOf, withText } from '../edits';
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
import type { Recorder } from '../recorder';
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
  recorder: Recorder,
  response: Response,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  const copy = bodyOf(cloneOf(response));
  return until<Uint8Array>(recorder, signal, (done) =>
    copy ? readStart(copy, MAX_PATCHED_BODY_BYTES).then(done, () => done()) : done(),
  );
}

async function applyRule(recorder: Recorder, asked: Request, send: Send): Promise<unknown> {
  const { method, url, signal } = asked;
  const askedUrl = url.split('#')[0] as string;
  recorder.request(method, asked.headers);
  recorder.record.fetchOptions = fetchOptionsOf((name) => asked[name]);
  const bodyLogged = hasNoBody(method)
    ? NativePromise.resolve()
    : track(logRequest(recorder, asked.clone(), asked.headers));
  let { action, edits } = await awaitRuling(recorder, signal, asked, {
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

  const request = await editRequest(recorder, asked, edits);
  recorder.update({ sentEpochMs: realEpochMs() });
  const response = await send(request);
  if (!isResponse(response)) return response;
  if (action?.type === 'break' && action.at === 'response') {
    const { status, statusText, headers } = response;
    recorder.respond(status, statusText, headers, response.url);
    const sink = recorder.sink('response', headers.get('content-type'));
    const preview = bodyOf(cloneOf(response));
    edits = await breakAt(recorder, signal, 'response', drain(preview, sink)).catch((reason) => {
      // Closes the preview's sink, and with both branches gone the connection closes.
      recorder.sink('response');
      bodyOf(response)?.cancel().catch(ignore);
      throw reason;
    });
  }
  if (edits.responsePatch) {
    const type = response.headers.get('content-type');
    edits = await withPatchedBody(recorder, edits, type, () =>
      wholeBody(recorder, response, signal),
    );
  }
  return editResponse(
    recorder,
    request,
    response,
    edits,
    request.url === url ? undefined : askedUrl,
  );
}

/** Hands on each chunk, and the end, at the page time that matches the real time it took. */
function slowed(recorder: Recorder, response: Response, signal: AbortSignal): Response {
  const { body, status } = response;
  // No `Response` can be made with a status past 599.
  if (!body || status > 599) return response;
  let turn: Promise<unknown> | undefined;
  const inTurn = (deliver: () => void): Promise<void> => {
    const due = catchUp(recorder, signal).catch(ignore);
    const delivered = (async (before) => {
      await before;
      await due;
      enterResponse(recorder.record);
      deliver();
    })(turn).catch(ignore);
    turn = delivered;
    return delivered;
  };
  const transformer: Transformer = {
    transform: (chunk, controller) => void inTurn(() => controller.enqueue(chunk)),
    flush: () => inTurn(() => recorder.update({ endMs: recorder.inspection.timelineMs() })),
  };
  const delay = new TransformStream(bare(transformer), bare({}), bare({ highWaterMark: Infinity }));
  return imitate(body.pipeThrough(delay, bare({})), response, response, signal, response.headers);
}

export async function intercept(
  recorder: Recorder,
  request: Request,
  send: Send,
): Promise<unknown> {
  const { inspection, record } = recorder;
  const { signal } = request;
  let response: unknown;
  try {
    response = await applyRule(recorder, request, send);
  } catch (reason) {
    recorder.fail(reason);
    if (isSlowed(recorder) && !signal.aborted) await catchUp(recorder, signal);
    throw reason;
  }
  if (inspection.signal.aborted) return response;
  logResponse(recorder, response, signal);
  if (record.rule && isResponse(response) && !response.redirected) record.responseUrl = undefined;
  if (!isSlowed(recorder)) return response;
  if (isResponse(response)) response = slowed(recorder, response, signal);
  if (isResponse(response)) standsFor(response, record);
  await catchUp(recorder, signal);
  recorder.update({ responseMs: inspection.timelineMs() });
  return response;
}
