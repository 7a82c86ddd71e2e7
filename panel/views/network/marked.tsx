import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { patternFor } from '../../../core/network/requests/search';

/** What is being searched for in headers and bodies. */
export const Sought = createContext('');

const MAX_MARKS = 50;

/** Text, with what is searched for marked in it. */
export function Marked({ text }: { text: string }): VNode {
  const sought = useContext(Sought);
  if (!sought) return <>{text}</>;
  const pieces: (string | VNode)[] = [];
  let at = 0;
  for (const found of text.matchAll(patternFor(sought))) {
    if (pieces.length >= 2 * MAX_MARKS) break;
    pieces.push(text.slice(at, found.index), <mark>{found[0]}</mark>);
    at = found.index + found[0].length;
  }
  return <>{[...pieces, text.slice(at)]}</>;
}
