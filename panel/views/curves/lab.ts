/** What the curve lab holds. It outlives the view, so a visit to the timeline loses nothing. */
import type { Curve } from '../../../core/motion/curves/curve';
import { type Base, type Design, ownDurationMs } from '../../../core/motion/curves/design';
import type { LANGUAGES } from '../../../core/motion/curves/export/languages';
import { baseOfRecord, lengthOfCurveMs } from '../../../core/motion/curves/export/take';
import { baseOfCss } from '../../../core/motion/curves/paste/curve';
import { onCurve } from '../../../core/motion/curves/placement';
import { curveOf, soleEasingOf } from '../../../core/motion/curves/record-curve';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { Store } from '../../state/store';
import { whenFitted } from './fits';

export const EFFECTS = ['Move', 'Scale', 'Rotate', 'Fade', 'Colour'] as const;

export interface LabState {
  design: Design;
  /** The second curve, drawn dashed. */
  compared?: { label: string; curve: Curve; durationMs?: number };
  durationMs: number;
  delayMs: number;
  /** The last formula that was a curve, for a return to "Formula". */
  formula: string;
  effect: (typeof EFFECTS)[number];
  playing: boolean;
  language: (typeof LANGUAGES)[number]['id'] | 'javascript';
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
    const ownMs = changed && ownDurationMs(base);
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

/** The second curve on the lab's axis: one that has a duration of its own keeps it. */
export function comparedCurve({ compared, durationMs }: LabState): Curve | undefined {
  const ownMs = compared?.durationMs;
  return ownMs ? (t) => compared.curve(Math.min(1, (t * durationMs) / ownMs)) : compared?.curve;
}

/** Puts an animation's curve and times in the lab, beside its curve as it was. */
export async function loadRecord(lab: Lab, record: AnimationRecord): Promise<void> {
  if (record.canvas) throw new Error('Motion in a canvas has no curve to open.');
  lab.change(timesOf(record));
  const fitted = await whenFitted(record);
  const script = record.kind === 'script';
  const isOneCurve = script || soleEasingOf(record) !== undefined;
  const curve = curveOf(record);
  const durationMs = Math.round(lengthOfCurveMs(record, fitted));
  lab.setDesign({ base: isOneCurve ? baseOfRecord(record, fitted) : baseOfCss(record.easing) });
  lab.change({
    ...(durationMs >= 1 && { durationMs }),
    compared: {
      label: script ? 'As sampled' : 'As recorded',
      curve: fitted ? onCurve(curve, fitted.placement) : curve,
      durationMs,
    },
    applyCurve: isOneCurve,
  });
}
