import { useEffect, useMemo } from 'preact/hooks';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { Store } from '../../state/store';
import { filmingOf } from '../film/filming';

/** A pointer that only crosses a row on its way should not make the page flash. */
const HOVER_DELAY_MS = 40;
const MAX_HIGHLIGHTS = 50;

/** Gives a function that highlights these animations' elements, and no others. */
export function useHighlight(store: Store): (records: readonly AnimationRecord[]) => void {
  const highlight = useMemo(() => {
    let litIds: string[] = [];
    let timer: number | undefined;
    function send(ids: string[], on: boolean): void {
      if (ids.length === 0) return;
      // An element that is gone is no error to someone who only moved the pointer.
      store.call({ type: 'page', command: { type: 'highlight', ids, on } }).catch(() => {});
    }
    return (records: readonly AnimationRecord[]): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        send(litIds, false);
        // A highlight would be in the film's pictures.
        if (filmingOf(store).value) return;
        const live = records.slice(0, MAX_HIGHLIGHTS).filter(({ imported }) => !imported);
        litIds = live.map(({ id }) => id);
        send(litIds, true);
      }, HOVER_DELAY_MS);
    };
  }, [store]);
  useEffect(() => () => highlight([]), [highlight]);
  return highlight;
}
