/** Names the curve of a run of samples: the simplest of the catalogue, a spring and a Bézier. */

import { clamp, rounded, significant } from '../../base/numbers';
import type { Fit } from '../../protocol/records/animation';
import { Aligner, type Alignment, type Ends, type Model } from './align';
import { cubicBezier, type Handles } from './bezier';
import { CATALOGUE } from './catalogue';
import type { Point } from './curve';
import { type Base, baseOfEase, designCurve, ownDurationMs } from './design';
import { LIBRARY_EASES, type LibraryEase, SVELTE_EASES } from './library-eases';
import type { Placement } from './placement';
import { springMotion } from './spring';

/** Plain data, so that a worker can send it. */
export interface FittedCurve {
  fit: Fit;
  placement: Placement;
  /** To open in the curve lab. */
  base: Base;
  /** What animation libraries call it. */
  alias?: string;
}

interface Candidate extends Model {
  name: string;
  /** Where it has no parameters. */
  base?: Base;
  alias?: string;
}

type Aligned = Alignment & { model: Candidate };

const MIN_SAMPLES = 6;
const MAX_FITTED_SAMPLES = 80;
/** Past this cost, nothing fits. */
const MAX_COST = 0.007;
const MAX_EXACT_COST = 0.004;
/** Of any one exact sample. */
const MAX_EXACT_MISS = 0.025;
/** A curve with parameters can be bent through fewer exact samples than this, whatever they are. */
const MIN_SAMPLES_TO_BEND = 10;
/** A simpler curve wins unless another's cost is lower by this factor and by this much. */
const SIMPLER_FACTOR = 1.35;
const SIMPLER_MARGIN = 0.0006;

function candidateOf(name: string, base: Base, alias?: string): Candidate {
  const curve = designCurve({ base });
  // It is a spring too, and only the place where it is cut off tells the two apart.
  const tailPrice = name === 'elasticOut' ? 0.1 : undefined;
  return { name, base, alias, build: () => curve, min: [], max: [], tailPrice };
}

const libraryCandidate = (ease: LibraryEase): Candidate =>
  candidateOf(ease.name, baseOfEase(ease), ease.alias);

let namedCandidates: { always: Candidate[]; whenExact: Candidate[] } | undefined;

function named(exact: boolean): Candidate[] {
  namedCandidates ??= {
    always: [
      ...LIBRARY_EASES.map(libraryCandidate),
      ...[...CATALOGUE.keys()]
        .filter((name) => name !== 'decelerate')
        .map((name) => candidateOf(name, { type: 'named', name })),
    ],
    whenExact: SVELTE_EASES.map(libraryCandidate),
  };
  return [...namedCandidates.always, ...(exact ? namedCandidates.whenExact : [])];
}

const BEZIER: Candidate = {
  name: 'cubic-bezier',
  build: (handles) => cubicBezier(handles as Handles),
  min: [0, -2, 0, -2],
  max: [1, 3, 1, 3],
};

/** Its parameters are the logarithms of frequency and damping ratio, then speed over frequency. */
const springModel = (thrown: boolean): Candidate => ({
  name: 'spring',
  endless: true,
  build: ([logFrequency = 0, logRatio = 0, speed = 0]) => {
    const frequency = Math.exp(logFrequency);
    return springMotion({
      mass: 1,
      stiffness: frequency ** 2,
      damping: 2 * Math.exp(logRatio) * frequency,
      velocity: speed * frequency,
    });
  },
  min: [0.5, -4, ...(thrown ? [-10] : [])],
  max: [5.5, 1.5, ...(thrown ? [10] : [])],
});
const [RELEASED, THROWN] = [springModel(false), springModel(true)];

const cheapest = <A extends Alignment>(all: A[], count: number): A[] =>
  all.sort((a, b) => a.cost - b.cost).slice(0, count);

const closestOf = <A extends Alignment>(all: A[]): A => cheapest(all, 1)[0] as A;

function bestNamed(aligner: Aligner): Aligned {
  const guesses = aligner.guesses();
  const rough = named(aligner.exact).map((model) => ({
    model,
    ...closestOf(guesses.map((guess) => aligner.measure(model, guess))),
  }));
  return closestOf(
    cheapest(rough, 10).map(({ model, values }) => ({
      model,
      ...aligner.refine(model, values, 8),
    })),
  );
}

function bestOf(aligner: Aligner, model: Candidate, starts: number[][]): Aligned {
  const rough = starts.map((parameters) => aligner.measure(model, [0, 1, ...parameters]));
  return {
    model,
    ...closestOf(cheapest(rough, 2).map(({ values }) => aligner.refine(model, values, 25))),
  };
}

/** Frequencies lie close together, since a wave that starts out of step is never pulled in. */
const SPRING_STARTS = Array.from({ length: 32 }, (_, index) => 1.3 + index / 8).flatMap(
  (logFrequency) => [0.1, 0.3, 0.6, 1.1].map((ratio) => [logFrequency, Math.log(ratio)]),
);

const BEZIER_STARTS = [0.15, 0.7].flatMap((x1) =>
  [0.3, 0.85].flatMap((x2) =>
    [-0.4, 0.1, 0.8, 1.5].flatMap((y1) => [0.2, 1, 1.4].map((y2) => [x1, y1, x2, y2])),
  ),
);

const thrownSpring = (aligner: Aligner, released: Aligned): Aligned =>
  bestOf(aligner, THROWN, [
    [...released.values.slice(2), 0],
    ...[0.6, 3].flatMap((speed) => SPRING_STARTS.map((start) => [...start, speed])),
  ]);

/** From the simplest to the freest, stopping at one that no other could beat by enough. */
function choose(aligner: Aligner, count: number, noise: number): Aligned | undefined {
  const first = bestNamed(aligner);
  if (aligner.exact && first.cost < SIMPLER_MARGIN) return first;
  if (aligner.exact && count < MIN_SAMPLES_TO_BEND) return undefined;
  const elastic = first.model.name === 'elasticOut';
  if (first.cost < SIMPLER_MARGIN && !elastic) return first;
  const released = bestOf(aligner, RELEASED, SPRING_STARTS);
  const tried = [first, released];
  if (released.cost >= SIMPLER_MARGIN) tried.push(thrownSpring(aligner, released));
  const least = (): number => Math.min(...tried.map(({ cost }) => cost));
  // The usual hand-written spring is within 0.003 of an elastic ease, which so gets little favour.
  if (elastic && first.cost > least() * 1.1 + SIMPLER_MARGIN / 3) tried.shift();
  if (least() >= SIMPLER_MARGIN) tried.push(bestOf(aligner, BEZIER, BEZIER_STARTS));
  const enough = Math.min(
    aligner.exact ? MAX_EXACT_COST : Math.hypot(MAX_COST, noise),
    least() * SIMPLER_FACTOR + SIMPLER_MARGIN + noise,
  );
  return tried.find(({ cost }) => cost <= enough);
}

function baseOf({ model, values }: Aligned, durationMs: number): Base {
  const parameters = values.slice(2);
  if (model === BEZIER) {
    return { type: 'bezier', handles: parameters.map((value) => rounded(value, 2)) as Handles };
  }
  if (model.base) return model.base;
  const [logFrequency = 0, logRatio = 0, speed = 0] = parameters;
  const frequency = (Math.exp(logFrequency) * 1000) / durationMs;
  return {
    type: 'family',
    family: 'spring',
    values: {
      mass: 1,
      stiffness: significant(frequency ** 2, 3),
      damping: significant(2 * Math.exp(logRatio) * frequency, 3),
      velocity: rounded(speed * frequency, 1),
    },
  };
}

interface Doubts extends Ends {
  /** A miss of this share of the travel is no reason to prefer a freer curve. */
  noise?: number;
}

/** Nothing when there are too few samples, or no curve comes near them. */
export function fitSamples(
  given: readonly Point[],
  durationMs: number,
  exact = false,
  { noise = 0, ...ends }: Doubts = {},
): FittedCurve | undefined {
  let latest = -1;
  const all = given.filter(([t]) => {
    const inOrder = t > latest && t === clamp(t);
    if (inOrder) latest = t;
    return inOrder;
  });
  const moves = all.some(([, y]) => y !== all[0]?.[1]);
  if (all.length < MIN_SAMPLES || !moves || durationMs < 1) return undefined;
  const stride = Math.ceil(all.length / MAX_FITTED_SAMPLES);
  const samples = all.filter((_, index) => index % stride === 0 || index === all.length - 1);

  const aligner = new Aligner(samples, durationMs, exact, ends);
  const chosen = choose(aligner, all.length, noise);
  if (!chosen) return undefined;
  const { model, values } = chosen;
  const overlay = aligner.overlay(model, values);
  if (exact && given.some(([t, y]) => Math.abs(overlay(clamp(t)) - y) > MAX_EXACT_MISS))
    return undefined;
  const error = Math.hypot(...all.map(([t, y]) => overlay(t) - y)) / Math.sqrt(all.length);
  const fit: Fit = { name: model.name, error: rounded(error, 4) };
  if (model.endless) fit.dampingRatio = rounded(Math.exp(values[3] as number));
  const base = baseOf(chosen, durationMs);
  const [start = 0, stop = 1] = exact ? [] : values;
  const ownMs = ownDurationMs(base);
  const end = ownMs ? start + ownMs / durationMs : stop;
  const placement = { start, end, from: overlay(start), to: exact ? 1 : overlay(1e4) };
  return { fit, base, placement, alias: model.alias };
}
