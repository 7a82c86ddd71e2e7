/** Names a request's GraphQL operations while its body passes. */
import { operationsIn } from '../../core/network/requests/operations';
import type { Recorder } from './recorder';

/** This much of a body is read for the names of its operations. */
const MAX_OPERATIONS_CHARS = 256 * 1024;

/** It looks again each time that the text has doubled, and wherever JSON may have ended. */
export function operationReader(recorder: Recorder): (text: string) => void {
  let start = '';
  let nextLookChars = 0;
  return (text) => {
    if (start.length >= MAX_OPERATIONS_CHARS) return;
    start += text;
    if (start.length < nextLookChars && !/[\]}]\s*$/.test(text.slice(-8))) return;
    nextLookChars = 2 * start.length;
    recorder.update({ operationName: operationsIn(recorder.record.url, start) });
  };
}
