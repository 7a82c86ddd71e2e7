/** What the curve lab holds. It outlives the view, so a visit to the timeline loses nothing. */
import type { Curve } from '../../core/curves/curve';
import type { Base, Design } from '../../core/curves/design';
import { linearText } from '../../core/curves/export-css';
import { FAMILIES } from '../../core/curves/families';
import { baseOfCss } from '../../core/curves/paste';
import { curveOf, soleEasingOf } from '../../core/curves/record-curve';
import { fitRecord } from '../../core/curves/record-fit';
import type { AnimationRecord } from '../../core/records/animation';
import type { Store } from '../store';

export const EFFECTS = ['Move', 'Scale', 'Rotate', 'Fade', 'Colour'] as const;

export interface LabState {
  design: Design;
  /** The second curve, drawn dashed. */
  compared?: { label: string; curve: Curve };
  durationMs: number;
  delayMs: number;
  /** The last formula that was a curve, for a return to "Formula". */
  formula: string;
  effect: (typeof EFFECTS)[number];
  playing: boolean;
  language: 'css' | 'javascript' | 'dart';
  /** The animation that the duration and delay were taken from. */
  timedFromId?: string;
  /** Whether Apply replaces the easing too, or only the times. */
  applyCurve: boolean;
}

export interface Lab extends LabState {
  change(changes: Partial<LabState>): void;
  setDesign(design: Design): void;
  /** Keeps the flip and the interval. */
  setBase(base: Base): void;
}

export const FIRST_BEZIER: Base = { type: 'bezier', handles: [0.5, 0, 0.2, 1.3] };
export const FIRST_FORMULA = 't^2 * (3 - 2 * t)';

const INITIAL: LabState = {
  design: { base: FIRST_BEZIER },
  durationMs: 1000,
  delayMs: 0,
  formula: FIRST_FORMULA,
  effect: 'Move',
  playing: !matchMedia('(prefers-reduced-motion: reduce)').matches,
  language: 'css',
  applyCurve: true,
};

export function labOf(store: Store): Lab {
  const state = store.remember('curves.lab', INITIAL);
  const change = (changes: Partial<LabState>): void => {
    state.value = { ...state.peek(), ...changes };
  };
  function setDesign(design: Design): void {
    const { base } = design;
    const changed = base !== state.peek().design.base;
    const ownMs =
      changed && base.type === 'family' && FAMILIES[base.family].solve(base.values).durationMs;
    change({ design, applyCurve: true });
    if (ownMs) change({ durationMs: Math.round(ownMs) });
    if (base.type === 'formula') change({ formula: base.source });
  }
  return {
    ...state.value,
    change,
    setDesign,
    setBase: (base) => setDesign({ ...state.peek().design, base }),
  };
}

export const timesOf = ({ id, durationMs, delayMs }: AnimationRecord): Partial<LabState> => ({
  timedFromId: id,
  delayMs: Math.round(delayMs),
  ...(durationMs >= 1 && { durationMs: Math.round(durationMs) }),
});

/** Throws if what the page gave as its easing is none. */
function baseOfRecord(record: AnimationRecord): Base {
  const fitted = fitRecord(record);
  if (fitted) return fitted.base;
  if (record.kind === 'script') return baseOfCss(linearText(curveOf(record)));
  return baseOfCss(soleEasingOf(record) ?? record.easing);
}

/** Puts an animation's curve and times in the lab, beside its curve as it was. */
export function loadRecord(lab: Lab, record: AnimationRecord): void {
  if (record.canvas) throw new Error('A canvas loop has no curve to open.');
  const base = baseOfRecord(record);
  const script = record.kind === 'script';
  lab.change(timesOf(record));
  lab.setDesign({ base });
  lab.change({
    compared: { label: script ? 'As sampled' : 'As recorded', curve: curveOf(record) },
    applyCurve: script || soleEasingOf(record) !== undefined,
  });
}
