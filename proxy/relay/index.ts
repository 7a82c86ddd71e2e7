/** One request, from its client through the rules to its server, and its response back. */
import { codeOf } from '../../core/base/errors';
import { essenceOf, headerValue, responseMimeType } from '../../core/network/requests/headers';
import { headerList } from '../../core/network/rules/headers';
import { Malformed } from '../http/socket-reader';
import type { Inspection } from '../inspection';
import { logFrames } from '../recording/frames';
import { Recorder } from '../recording/recorder';
import { editRequest, editResponse } from './edits';
import { failureOf, refusalOf } from './failures';
import { Refusal } from './guard';
import { type Answer, type Client, HTTP_2, type Request, type Response } from './messages';
import { tell, textResponse } from './own-messages';
import { awaitRuling, breakAt, Stopped } from './ruling';
import { splice } from './splice';

const CLIENT_LEFT = 'Cancelled by the client';

/** `real` is what the server said, if it was asked. */
type Outcome = { response: Response; real?: Answer };

async function outcomeOf(
  { rules, upstream }: Inspection,
  recorder: Recorder,
  asked: Request,
  client: Client,
): Promise<Outcome> {
  const { signal } = client;
  const { action, edits, isDirected } = await awaitRuling(recorder, rules, asked, signal);
  if (action?.type === 'mock') {
    const { status, headers = {}, body = '' } = action;
    const response = textResponse(status, headerList(headers), body);
    recorder.respond(response);
    response.body.logTo(recorder.sink('response', response.headers));
    return { response };
  }
  const request = await editRequest(recorder, asked, edits);
  if (action) recorder.update({ sentEpochMs: Date.now() });
  const mayReachLoopback = request.mayReachLoopback || isDirected === true;
  const real = await upstream.send({ ...request, mayReachLoopback }, client);
  recorder.record.wire = { protocol: real.protocol, remoteAddress: real.remoteAddress };
  recorder.respond(real);
  if (real.upgraded) return { response: real, real };
  real.body.logTo(recorder.sink('response', real.headers));
  const breaks = action?.type === 'break' && action.at === 'response';
  const verdict = breaks ? await breakAt(recorder, 'response', real, signal) : edits;
  return { response: await editResponse(recorder, real, verdict), real };
}

async function deliver(
  recorder: Recorder,
  asked: Request,
  client: Client,
  { response, real }: Outcome,
): Promise<void> {
  if (real?.upgraded && client.upgrade) {
    const socket = await client.upgrade(real);
    const extensions = headerValue(real.headers, 'sec-websocket-extensions');
    const isWebSocket = recorder.record.kind === 'websocket';
    const closing = isWebSocket && logFrames(recorder, socket, real.upgraded, extensions);
    await splice(socket, real.upgraded);
    return recorder.end(closing ? await closing : undefined);
  }
  await client.respond(response);
  recorder.trailers('response', response.body.trailers);
  // A client that was never told to continue may keep its connection, and send nothing.
  if (headerValue(asked.headers, 'expect') && !recorder.record.requestBody?.size) recorder.end();
  await real?.uploaded;
}

/** It never rejects: each failure is told to the client, and is in the row. */
export async function relay(
  inspection: Inspection,
  asked: Request,
  client: Client,
  resent?: true,
): Promise<void> {
  const recorder = new Recorder(inspection, /^ws/.test(asked.url) ? 'websocket' : 'fetch', asked);
  const { record } = recorder;
  if (resent) recorder.update({ resent });
  if (!asked.isEmpty) asked.body.logTo(recorder.sink('request', asked.headers));
  let isHalfClosed = false;
  void client.halfClosed?.then(() => {
    isHalfClosed = true;
    // A server decides whether such a client has left. A rule would keep it waiting for nobody.
    if (record.rule) client.leave?.();
  });
  let isAnswered = false;
  try {
    const outcome = await outcomeOf(inspection, recorder, asked, client);
    const { status } = outcome.response;
    if (client.protocol === HTTP_2 && status > 599) {
      throw new Error(`The status ${status} cannot be passed on over HTTP/2`);
    }
    isAnswered = true;
    await deliver(recorder, asked, client, outcome);
    recorder.trailers('request', asked.body.trailers);
    if (!asked.body.isWhole && record.requestBody) record.requestBody.cut = true;
    recorder.end();
  } catch (error) {
    const { failure: unread } = asked.body;
    if (unread instanceof Malformed) {
      const failure = refusalOf(unread);
      recorder.end(failure);
      return isAnswered ? client.reset() : tell(client, 400, failure.error);
    }
    if (client.signal.aborted || (isHalfClosed && codeOf(error) === 'ECONNRESET')) {
      // An event stream has no other way to end, whichever method asked for it.
      const isEvents = essenceOf(responseMimeType(record)) === 'text/event-stream';
      recorder.end(isEvents && isAnswered ? undefined : { error: CLIENT_LEFT });
      return client.reset();
    }
    const failure = error instanceof Stopped ? { error: error.message } : failureOf(error);
    recorder.end(failure);
    if (isAnswered || error instanceof Stopped) return client.reset(error);
    await tell(client, error instanceof Refusal ? 403 : 502, failure.error);
  } finally {
    asked.body.discard();
  }
}
