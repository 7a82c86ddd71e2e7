/** One request, from its client through the rules to its server, and its response back. */
import { headerValue } from '../../core/network/requests/headers';
import { headerList } from '../../core/network/rules/headers';
import type { Inspection } from '../inspection';
import { Entry } from '../recording/entry';
import { logFrames } from '../recording/frames';
import { editRequest, editResponse } from './edits';
import { failureOf } from './failures';
import { Refusal } from './guard';
import type { Client, Request, Response } from './messages';
import { textResponse } from './own-messages';
import { awaitRuling, breakAt, Stopped } from './ruling';
import { splice } from './splice';

const CLIENT_LEFT = 'Cancelled by the client';

function logResponse(entry: Entry, response: Response): Response {
  entry.respond(response);
  if (!response.upgraded) response.body.logTo(entry.sink('response', response.headers));
  return response;
}

async function responseTo(
  { rules, upstream }: Inspection,
  entry: Entry,
  asked: Request,
  client: Client,
): Promise<Response> {
  const { signal } = client;
  const { action, edits, isDirected } = await awaitRuling(entry, rules, asked, signal);
  if (action?.type === 'mock') {
    const { status, headers = {}, body = '' } = action;
    return logResponse(entry, textResponse(status, headerList(headers), body, signal));
  }
  const request = await editRequest(entry, asked, edits, signal);
  if (action) entry.update({ sentEpochMs: Date.now() });
  // Such a connection is not kept, or the client's next request could use it to go where it may not.
  const real = await (isDirected && !request.mayReachLoopback
    ? upstream.send({ ...request, mayReachLoopback: true }, { ...client, connection: undefined })
    : upstream.send(request, client));
  entry.record.wire = { protocol: real.protocol, remoteAddress: real.remoteAddress };
  logResponse(entry, real);
  if (real.upgraded) return real;
  const breaks = action?.type === 'break' && action.at === 'response';
  return editResponse(
    entry,
    real,
    breaks ? await breakAt(entry, 'response', real, signal) : edits,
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
  const entry = new Entry(inspection, isWebSocket ? 'websocket' : 'fetch', asked);
  if (resent) entry.update({ resent });
  if (!asked.isEmpty) asked.body.logTo(entry.sink('request', asked.headers));
  let isAnswered = false;
  try {
    const response = await responseTo(inspection, entry, asked, client);
    isAnswered = true;
    if (response.upgraded && upgrading) {
      client.writeHead(response);
      const extensions = headerValue(response.headers, 'sec-websocket-extensions');
      const closing = isWebSocket && logFrames(entry, upgrading, response.upgraded, extensions);
      await splice(upgrading, response.upgraded);
      entry.end(closing ? await closing : undefined);
    } else {
      await deliver(response, client);
      entry.end();
    }
  } catch (error) {
    if (signal.aborted) return entry.end({ error: CLIENT_LEFT });
    const failure = error instanceof Stopped ? { error: error.message } : failureOf(error);
    entry.end(failure);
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
