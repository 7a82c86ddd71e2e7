/**
 * CSS starts its motion at the next style pass, long after the script that changed the DOM. So
 * each change is kept with its attribution until the next scan, and motion takes the nearest one's.
 * Changes are sorted by node only when some motion asks.
 */
import type { Attribution } from '../../../core/motion/causes/attribution';
import { asLikely } from '../../../core/motion/causes/context';
import { itemsOf } from '../dom/items';
import { ancestorsOf } from '../dom/naming/tree';

export interface Changes {
  mutated(mutations: MutationRecord[], attribution: Attribution): void;
  /** For a state that selectors see and no observer does, such as `:hover` or `:checked`. */
  marked(elements: Element[], attribution: Attribution, kind: 'edit' | 'state'): void;
  /** Nothing if no change could explain it. */
  attributionOf(element: Element): Attribution | undefined;
  clear(): void;
}

/** A loop writes inline styles all the time, and they seldom start motion further down. */
type Kind = 'edit' | 'style' | 'state' | 'children';
type Marks = Partial<Record<Kind, Attribution>>;

const MAX_DEPTH = 200;
/** A hidden tab may go long without a scan. */
const MAX_BATCHES = 500;

export function trackChanges(): Changes {
  let unsorted: { mutations: MutationRecord[]; attribution: Attribution }[] = [];
  let marks = new WeakMap<Node, Marks>();
  let lastCaused: Attribution | undefined;

  function mark(node: Node, kind: Kind, attribution: Attribution): void {
    const known = marks.get(node) ?? {};
    // A press on the heels of a hover is less likely than the hover to be what a selector meant.
    const keeps = kind === 'state' ? known.state?.isPassing : known[kind] && !attribution.cause;
    if (!keeps) known[kind] = attribution;
    marks.set(node, known);
  }

  function sort(): void {
    for (const { mutations, attribution } of unsorted) {
      for (const mutation of mutations) {
        const { target, attributeName } = mutation;
        if (attributeName) mark(target, attributeName === 'style' ? 'style' : 'edit', attribution);
        else mark(target, 'children', attribution);
        for (const node of itemsOf(mutation.addedNodes)) mark(node, 'edit', attribution);
      }
    }
    unsorted = [];
  }

  function attributionOf(element: Element): Attribution | undefined {
    sort();
    const { edit, style } = marks.get(element) ?? {};
    const own = edit?.cause || !style?.cause ? (edit ?? style) : style;
    if (own) return own;
    let weak: Attribution | undefined;
    for (const at of [element, ...ancestorsOf(element, MAX_DEPTH)]) {
      const here = marks.get(at);
      const before = at.previousElementSibling;
      const beside = before ? marks.get(before)?.edit : undefined;
      const attribution = here?.edit ?? (beside?.cause ? beside : here?.state);
      if (attribution) return attribution;
      weak ??= here?.style ?? here?.children;
    }
    weak ??= lastCaused;
    return weak && asLikely(weak);
  }

  return {
    attributionOf,
    mutated(mutations, attribution) {
      if (unsorted.push({ mutations, attribution }) > MAX_BATCHES) unsorted.shift();
      if (attribution.cause) lastCaused = attribution;
    },
    marked(elements, attribution, kind) {
      for (const element of elements) mark(element, kind, attribution);
      if (attribution.cause) lastCaused = attribution;
    },
    clear() {
      unsorted = [];
      marks = new WeakMap();
      lastCaused = undefined;
    },
  };
}
