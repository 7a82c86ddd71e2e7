/** What the clients of both versions of HTTP share. */
import { membersOf } from '../../core/network/requests/headers';
import type { Header } from '../../core/protocol/records/request';
import type { Flow } from '../http/flow';
import type { Client, ResponseHead } from '../relay/messages';

/** One for all, because making an error for each request costs a stack trace. */
export const CLOSED = new Error('The client’s side has closed');

/** The proxy's own. The server's, if one follows, is not passed on. */
export const CONTINUE: ResponseHead = { status: 100, statusText: 'Continue', headers: [] };

/** It is for the server to ask for a body, unless a rule must read it first. */
export function continueForRules(headers: Header[], body: Flow, client: Client): void {
  if (!membersOf(headers, 'expect').includes('100-continue')) return;
  body.onReadAhead = () => {
    body.onReadAhead = undefined;
    if (!body.isWhole) client.inform(CONTINUE);
  };
}
