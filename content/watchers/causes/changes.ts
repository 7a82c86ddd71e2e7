/**
 * CSS starts its motion at the next style pass, long after the script that changed the DOM. So
 * each change is kept with its lead until the next scan, and motion takes the nearest one's.
 * Changes are sorted by node only when some motion asks.
 */
import type { Lead } from '../../../core/motion/causes/lead';
import { asLikely } from '../../../core/motion/causes/trail';
import { itemsOf } from '../dom/items';
import { ancestorsOf } from '../dom/naming/tree';

export interface Changes {
  mutated(mutations: MutationRecord[], lead: Lead): void;
  /** For a state that selectors see and no observer does, such as `:hover` or `:checked`. */
  marked(elements: Element[], lead: Lead, kind: 'edit' | 'state'): void;
  /** Nothing if no change could explain it. */
  leadOf(element: Element): Lead | undefined;
  clear(): void;
}

/** A loop writes inline styles all the time, and they seldom start motion further down. */
type Kind = 'edit' | 'style' | 'state' | 'children';
type Marks = Partial<Record<Kind, Lead>>;

const MAX_DEPTH = 200;
/** A hidden tab may go long without a scan. */
const MAX_BATCHES = 500;

export function trackChanges(): Changes {
  let unsorted: { mutations: MutationRecord[]; lead: Lead }[] = [];
  let marks = new WeakMap<Node, Marks>();
  let lastCaused: Lead | undefined;

  function mark(node: Node, kind: Kind, lead: Lead): void {
    const known = marks.get(node) ?? {};
    // A press on the heels of a hover is less likely than the hover to be what a selector meant.
    const keeps = kind === 'state' ? known.state?.isPassing : known[kind] && !lead.cause;
    if (!keeps) known[kind] = lead;
    marks.set(node, known);
  }

  function sort(): void {
    for (const { mutations, lead } of unsorted) {
      for (const mutation of mutations) {
        const { target, attributeName } = mutation;
        if (attributeName) mark(target, attributeName === 'style' ? 'style' : 'edit', lead);
        else mark(target, 'children', lead);
        for (const node of itemsOf(mutation.addedNodes)) mark(node, 'edit', lead);
      }
    }
    unsorted = [];
  }

  function leadOf(element: Element): Lead | undefined {
    sort();
    const { edit, style } = marks.get(element) ?? {};
    const own = edit?.cause || !style?.cause ? (edit ?? style) : style;
    if (own) return own;
    let weak: Lead | undefined;
    for (const at of [element, ...ancestorsOf(element, MAX_DEPTH)]) {
      const here = marks.get(at);
      const before = at.previousElementSibling;
      const beside = before ? marks.get(before)?.edit : undefined;
      const lead = here?.edit ?? (beside?.cause ? beside : here?.state);
      if (lead) return lead;
      weak ??= here?.style ?? here?.children;
    }
    weak ??= lastCaused;
    return weak && asLikely(weak);
  }

  return {
    leadOf,
    mutated(mutations, lead) {
      if (unsorted.push({ mutations, lead }) > MAX_BATCHES) unsorted.shift();
      if (lead.cause) lastCaused = lead;
    },
    marked(elements, lead, kind) {
      for (const element of elements) mark(element, kind, lead);
      if (lead.cause) lastCaused = lead;
    },
    clear() {
      unsorted = [];
      marks = new WeakMap();
      lastCaused = undefined;
    },
  };
}
