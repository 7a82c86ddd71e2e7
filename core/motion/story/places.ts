/** Follows each record's cause to where it goes in the tree. Only a recorded cause counts. */
import type { AnimationRecord } from '../../protocol/records/animation';
import type { RequestRecord } from '../../protocol/records/request';

type Caused = AnimationRecord | RequestRecord;

export interface Place {
  /** The key of the input, load or request that it goes under. Empty at the top. */
  under: string;
  /** How many requests it is under. */
  depth: number;
  likely: boolean;
}

export interface Known {
  hasInput(id: string): boolean;
  request(id: string): RequestRecord | undefined;
  animation(id: string): AnimationRecord | undefined;
}

/** A longer chain of requests goes on side by side. */
const MAX_DEPTH = 3;
const TOP: Place = { under: '', depth: 0, likely: false };

export const inputKey = (id: string): string => `input:${id}`;
export const REQUEST_PREFIX = 'request:';
export const LOAD_PREFIX = 'load:';

export function createPlacer(known: Known): (record: Caused) => Place {
  const places = new Map<Caused, Place>();

  function sourceOf({ cause }: Caused): Caused | undefined {
    if (cause?.id === undefined) return undefined;
    if (cause.kind === 'request') return known.request(cause.id);
    return cause.kind === 'animation' ? known.animation(cause.id) : undefined;
  }

  /** What an animation's end leads to goes beside it, where no fold can hide it. */
  function placeAfter({ cause, documentId }: Caused, source: Place | undefined): Place {
    const { kind, id = '', likely = false } = cause ?? {};
    if (kind === 'load') return { under: LOAD_PREFIX + documentId, depth: 0, likely };
    if (kind === 'input' && known.hasInput(id)) return { under: inputKey(id), depth: 0, likely };
    if (!source) return TOP;
    if (kind === 'request' && source.depth < MAX_DEPTH) {
      return { under: REQUEST_PREFIX + id, depth: source.depth + 1, likely };
    }
    return source.under ? { ...source, likely: likely || source.likely } : TOP;
  }

  return (record) => {
    if (!record.cause) return TOP;
    if (record.cause.kind === 'input') return placeAfter(record, undefined);
    // A page can forge a chain of any length, or a circle, which is cut where it closes.
    const chain = new Set<Caused>();
    let at: Caused | undefined = record;
    for (; at && !places.has(at) && !chain.has(at); at = sourceOf(at)) chain.add(at);
    let place = at && places.get(at);
    for (const link of [...chain].reverse()) {
      place = placeAfter(link, place);
      places.set(link, place);
    }
    return place ?? TOP;
  };
}
