import { useEffect, useMemo, useState } from 'preact/hooks';
import { headerSearch, type RequestTest } from '../../../core/network/requests/filter';
import { useLatest } from '../../kit/use-latest';
import type { Store } from '../../state/store';

/** A search reads every body in the log, so it waits for a pause in the typing. */
const TYPING_PAUSE_MS = 200;

/** Finds `text` in headers, which the panel has, and in bodies, which only the background has. */
export function useSearch(store: Store, text = ''): { found?: RequestTest; searching: boolean } {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  const wanted = text && settled;
  const read = useMemo(
    () => (wanted ? () => store.call({ type: 'searchBodies', text: wanted }) : undefined),
    [store, wanted],
  );
  const ids = useLatest(read, store.requests.all.value, store.showError);
  // The test changes only when more is found, because a new test starts the table afresh.
  const inBodies = useMemo(() => new Set<string>(), [wanted]);
  useMemo(() => {
    for (const id of ids ?? []) inBodies.add(id);
  }, [ids, inBodies]);
  const found = useMemo((): RequestTest | undefined => {
    const inHeaders = headerSearch(wanted);
    return wanted ? (record) => inBodies.has(record.id) || inHeaders(record) : undefined;
  }, [wanted, inBodies.size]);
  return { found, searching: text !== wanted || (wanted !== '' && ids === undefined) };
}
