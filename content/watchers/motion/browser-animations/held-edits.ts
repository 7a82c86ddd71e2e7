/**
 * An edit from the curve lab holds for each later start of its animation: on the same element, or
 * on a like one that has come into the page since, as a dialog does each time that it opens.
 */
import { looksAlike, movesAlike } from '../../../../core/motion/curves/same-animation';
import type { TimingEdit } from '../../../../core/protocol/messages/page';
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import { createWeakList, type WeakList } from '../../../bridge/weak-list';
import type { Inspection } from '../../inspection';
import { isLive, type Target, type Targets } from '../targets';
import type { AnimationRecords } from './records';
import { checkEdit, restore, retime } from './retiming';

interface HeldEdit {
  /** That of the record that it was first applied to. */
  id: string;
  edit: TimingEdit;
  /** That record as the page made it. */
  model: PageAnimation;
  element: Element;
  pseudoElement?: string;
  /** Those that were in the page beside it, and so are not it come again. */
  neighbours: WeakSet<Element>;
  /** What it was applied to by hand. Their records tell of the edit only while it is held. */
  chosen: Set<Target>;
  animations: WeakList<Animation>;
}

export interface HeldEdits {
  /** True if it could be changed now, and not only at its next start. */
  hold(target: Target, edit: TimingEdit): boolean;
  /** `id` is a held edit's own, or that of a record that it has changed. */
  release(id: string): void;
}

/** Svelte takes the effect from an animation that has ended. */
const canPlay = ({ element, animations }: Target): boolean =>
  element.isConnected && animations.every(({ effect }) => effect);

export function holdEdits(
  inspection: Inspection,
  targets: Targets,
  records: AnimationRecords,
): HeldEdits {
  const heldEdits = new Map<string, HeldEdit>();
  const holders = new WeakMap<Animation, HeldEdit>();
  /** The record of each animation before its first edit. */
  const unedited = new WeakMap<Animation, PageAnimation>();

  function mark({ record, animations: [first] }: Target, held?: HeldEdit): void {
    Object.assign(record, { edited: held && true, editId: held?.id });
    inspection.report('animations', record);
    if (first) records.reread(first);
  }

  function apply(held: HeldEdit, target: Target): void {
    for (const animation of target.animations) {
      if (!unedited.has(animation)) unedited.set(animation, { ...target.record });
      retime(animation, held.edit);
      holders.set(animation, held);
      held.animations.add(animation);
    }
    mark(target, held);
  }

  function startsAgain(held: HeldEdit, { record, element, pseudoElement }: Target): boolean {
    if (pseudoElement !== held.pseudoElement || !movesAlike(held.model, record)) return false;
    return (
      element === held.element || (!held.neighbours.has(element) && looksAlike(held.model, record))
    );
  }

  function create(id: string, target: Target, edit: TimingEdit): HeldEdit {
    const { record, element, pseudoElement, animations } = target;
    const neighbours = inspection
      .roots()
      .flatMap((root) => [...root.querySelectorAll(CSS.escape(element.localName))]);
    return {
      id,
      edit,
      model: unedited.get(animations[0] as Animation) ?? { ...record },
      element,
      pseudoElement,
      neighbours: new WeakSet(neighbours),
      chosen: new Set(),
      animations: createWeakList(),
    };
  }

  function hold(target: Target, edit: TimingEdit): boolean {
    checkEdit(edit);
    const id = target.record.editId ?? target.record.id;
    const held = Object.assign(heldEdits.get(id) ?? create(id, target, edit), { edit });
    // Where two hold for one animation, the later wins.
    heldEdits.delete(id);
    heldEdits.set(id, held);
    // The record of what is gone stays as it played.
    if (!canPlay(target)) return false;
    held.chosen.add(target);
    apply(held, target);
    // A longer timing may have brought a finished animation back to life.
    for (const animation of target.animations)
      inspection.hooks.follow([animation], animation.playState);
    return true;
  }

  function takeBack(held: HeldEdit): Animation[] {
    heldEdits.delete(held.id);
    const own = held.animations.items().filter((animation) => holders.get(animation) === held);
    for (const animation of own) {
      holders.delete(animation);
      safely(() => restore(animation));
    }
    return own;
  }

  function release(id: string): void {
    const held = heldEdits.get(id) ?? heldEdits.get(targets.find([id])[0]?.record.editId ?? id);
    if (!held) return;
    const restored = takeBack(held);
    for (const animation of restored) inspection.hooks.follow([animation], animation.playState);
    const playing = restored.flatMap((animation) => {
      const target = records.targetOf(animation);
      return target && isLive(target.record) ? [target] : [];
    });
    for (const target of new Set([...held.chosen, ...playing])) {
      if (target.record.editId === held.id && canPlay(target)) mark(target);
    }
  }

  targets.onAdd((target) => {
    const [first] = target.animations;
    if (!first) return;
    const holder = holders.get(first);
    // One that is played again still has its edit.
    if (holder) Object.assign(target.record, { edited: true, editId: holder.id });
    if (holder || heldEdits.size === 0) return;
    const held = [...heldEdits.values()].findLast((each) => startsAgain(each, target));
    if (held) safely(() => apply(held, target));
  });
  // The panel forgets them at a navigation, so a page that comes back from the cache must have none.
  listen(window, 'pagehide', () => [...heldEdits.keys()].forEach(release), inspection.signal);
  inspection.signal.addEventListener('abort', () => [...heldEdits.values()].forEach(takeBack));

  return { hold, release };
}
