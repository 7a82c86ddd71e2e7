/** Sends texts through a HAR export, as the bodies or messages of one request. */
import { toHar } from '../../../core/files/har/export';
import { messagesBody } from '../../../core/network/requests/messages';
import { request } from '../requests/records';

export const json = JSON.stringify;

export function exportedBodies(sent, received = '') {
  const bodies = { request: { text: sent }, response: { text: received } };
  const [entry] = toHar([{ request: request(), bodies }]).log.entries;
  return [entry.request.postData.text, entry.response.content.text];
}

export function exportedMessages(kind, messages) {
  const whole = messages.map((fields) => ({ direction: 'sent', epochMs: 0, size: 1, ...fields }));
  const [entry] = toHar([{ request: request({ kind }), bodies: { messages: messagesBody(whole) } }])
    .log.entries;
  return (entry._webSocketMessages ?? entry._eventSourceMessages).map(({ data }) => data);
}
