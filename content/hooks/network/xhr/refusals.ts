/** The errors of an XHR that is past the state for a call, in each browser's words. */
import { IS_FIREFOX } from '../../../bridge/natives';
import { DONE, UNSENT } from './head';

type Member = 'send' | 'setRequestHeader' | 'overrideMimeType' | 'withCredentials' | 'responseType';

const NOT_OPENED = "The object's state must be OPENED.";
const CHROMIUM: Record<Member, string> = {
  send: NOT_OPENED,
  setRequestHeader: NOT_OPENED,
  overrideMimeType: 'MimeType cannot be overridden when the state is LOADING or DONE.',
  withCredentials: "The value may only be set if the object's state is UNSENT or OPENED.",
  responseType: "The response type cannot be set if the object's state is LOADING or DONE.",
};
const SENDING = 'XMLHttpRequest must not be sending.';
const TOO_LATE = "on XMLHttpRequest after 'send()' (when its state is LOADING or DONE).";

function wordsOf(member: Member, readyState: number): string {
  const isSetter = member === 'withCredentials' || member === 'responseType';
  if (!IS_FIREFOX) {
    const doing = isSetter ? `set the '${member}' property` : `execute '${member}'`;
    return `Failed to ${doing} on 'XMLHttpRequest': ${CHROMIUM[member]}`;
  }
  const misuse =
    readyState === UNSENT || readyState === DONE ? 'XMLHttpRequest state must be OPENED.' : SENDING;
  const reasons: Record<Member, string> = {
    send: misuse,
    setRequestHeader: misuse,
    overrideMimeType: `Cannot call 'overrideMimeType()' ${TOO_LATE}`,
    withCredentials: SENDING,
    responseType: `Cannot set 'responseType' property ${TOO_LATE}`,
  };
  return `XMLHttpRequest.${member}${isSetter ? ' setter' : ''}: ${reasons[member]}`;
}

export function refuse(member: Member, readyState: number): never {
  throw new DOMException(wordsOf(member, readyState), 'InvalidStateError');
}
