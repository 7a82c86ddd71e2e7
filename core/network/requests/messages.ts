/** The `messages` part of a socket's bodies: one message a line, as JSON. */
import * as v from 'valibot';
import { isBase64 } from '../../base/base64';
import { safely } from '../../base/errors';
import { bodyText } from '../../protocol/body';
import { type Body, type SocketMessage, socketMessageSchema } from '../../protocol/records/body';

export const messageLines = (body: Body | undefined): string[] =>
  body ? bodyText(body).split('\n').filter(Boolean) : [];

/** Nothing for a line that a page forged, or that the body's cap cut short. */
export const parseMessage = (line: string): SocketMessage | undefined =>
  safely(() => v.parse(socketMessageSchema, JSON.parse(line)));

export const messagesOf = (body: Body | undefined): SocketMessage[] =>
  messageLines(body).flatMap((line) => parseMessage(line) ?? []);

export const messagesBody = (messages: SocketMessage[]): Body => ({
  text: messages.map((message) => `${JSON.stringify(message)}\n`).join(''),
});

/** What one message carries. A page can call anything binary, and that is then shown as text. */
export const messageBody = ({ binary, data }: SocketMessage): Body =>
  binary && isBase64(data) ? { base64: data } : { text: data };
