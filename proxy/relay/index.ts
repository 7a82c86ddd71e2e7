/** One request, from its client through the rules to its server, and its response back. */
import { headerValue } from '../../core/network/requests/headers';
import { headerList } from '../../core/network/rules/headers';
import type { Inspection } from '../inspection';
import { logFrames } from '../recording/frames';
import { Recorder } from '../recording/recorder';
import { editRequest, editResponse } from './edits';
import { failureOf } from './failures';
import { Refusal } from './guard';
import type { Client, Request, Response } from './messages';
import { textResponse } from './own-messages';
import { awaitRuling, breakAt, Stopped } from './ruling';
import { splice } from './splice';

const CLIENT_LEFT = 'Cancelled by the client';

function logResponse(recorder: Recorder, response: Response): Response {
  recorder.respond(response);
  if (!response.upgraded) response.body.logTo(recorder.sink('response', response.headers));
  return response;
}

async function responseTo(
  { rules, upstream }: Inspection,
  recorder: Recorder,
  asked: Request,
  client: Client,
): Promise<Response> {
  const { signal } = client;
  const { action, edits, isDirected } = await awaitRuling(recorder, rules, asked, signal);
  if (action?.type === 'mock') {
    const { status, headers = {}, body = '' } = action;
    return logResponse(recorder, textResponse(status, headerList(headers), body, signal));
  }
  const request = await editRequest(recorder, asked, edits, signal);
  if (action) recorder.update({ sentEpochMs: Date.now() });
  // Such a connection is not kept, or the client's next request could use it to go where it may not.
  const real = await (isDirected && !request.mayReachLoopback
    ? upstream.send({ ...request, mayReachLoopback: true }, { ...client, connection: undefined })
    : upstream.send(request, client));
  recorder.record.wire = { protocol: real.protocol, remoteAddress: real.remoteAddress };
  logResponse(recorder, real);
  if (real.upgraded) return real;
  const breaks = action?.type === 'break' && action.at === 'response';
  return editResponse(
    recorder,
    real,
    breaks ? await breakAt(recorder, 'response', real, signal) : edits,
    signal,
  );
}

async function deliver(response: Response, client: Client): Promise<void> {
  await response.body.sendTo(client.writeHead(response));
  client.end(response.trailers?.() ?? []);
}

/** It never rejects: each failure is told to the client, and is in the row. */
export async function relay(
  inspection: Inspection,
  asked: Request,
  client: Client,
  resent?: true,
): Promise<void> {
  const { signal, upgrading } = client;
  const isWebSocket = /^ws/.test(asked.url);
  const recorder = new Recorder(inspection, isWebSocket ? 'websocket' : 'fetch', asked);
  if (resent) recorder.update({ resent });
  if (!asked.isEmpty) asked.body.logTo(recorder.sink('request', asked.headers));
  let isAnswered = false;
  try {
    const response = await responseTo(inspection, recorder, asked, client);
    isAnswered = true;
    if (response.upgraded && upgrading) {
      client.writeHead(response);
      const extensions = headerValue(response.headers, 'sec-websocket-extensions');
      const closing = isWebSocket && logFrames(recorder, upgrading, response.upgraded, extensions);
      await splice(upgrading, response.upgraded);
      recorder.end(closing ? await closing : undefined);
    } else {
      await deliver(response, client);
      recorder.end();
    }
  } catch (error) {
    if (signal.aborted) return recorder.end({ error: CLIENT_LEFT });
    const failure = error instanceof Stopped ? { error: error.message } : failureOf(error);
    recorder.end(failure);
    if (isAnswered || error instanceof Stopped) return client.reset();
    const status = error instanceof Refusal ? 403 : 502;
    const text = `Slowscope: ${failure.error}\n`;
    const notice = textResponse(
      status,
      [['Content-Type', 'text/plain; charset=utf-8']],
      text,
      signal,
    );
    await deliver(notice, client).catch(() => client.reset());
  } finally {
    asked.body.discard();
  }
}
