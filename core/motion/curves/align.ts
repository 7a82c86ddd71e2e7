/**
 * Lays one kind of curve over a run's samples, as closely as it will go.
 *
 * Samples are not the whole motion. The first comes a frame or more after the start, by when some
 * of the way is gone, and values that a library rounds stop changing before the end. So the
 * curve's start, end and height are all found, at a small price for straying from the samples'.
 * Exact samples, which a library worked out, are the whole motion, and the curve must meet their ends.
 */
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { clamp, median } from '../../base/numbers';
import type { Curve, Point } from './curve';

export interface Model {
  build(parameters: number[]): Curve;
  min: number[];
  max: number[];
  /** A spring goes on for ever, and is cut off wherever its owner calls it at rest. */
  endless?: boolean;
  /** The price of ending after the last sample, where it is not the usual. */
  tailPrice?: number;
}

/** What is known of the samples' ends, where it is not the usual. */
export interface Ends {
  /** The first sample is from before the motion, so the height is known. */
  fromRest?: boolean;
  /** The motion may have begun well before the first sample, out of sight. */
  openStart?: boolean;
  /** The motion may have gone on, out of sight, after the last sample. */
  openEnded?: boolean;
}

export interface Alignment {
  /** The curve's own start and end, in the samples' time, then its parameters. */
  values: number[];
  /** The root mean square miss, less what a frame's jitter explains, plus the price of straying. */
  cost: number;
}

/** How far a sample's time may be from the one that the page's script used. */
const JITTER_MS = 2;
const PROGRESS_NOISE = 0.004;
/** A miss past this counts for less, since one late frame must not decide the name. */
const OUTLIER = 0.01;
const LEAD_PRICE = 0.015;
const TAIL_PRICE = 0.004;

export class Aligner {
  private readonly weights: number[];
  private readonly gap: number;
  private readonly rest: number;
  /** A spring that is first seen near its rest swings through many times the way that it had left. */
  private readonly swing: number;

  constructor(
    private readonly samples: Point[],
    durationMs: number,
    readonly exact = false,
    private readonly ends: Ends = {},
  ) {
    const values = samples.map(([, y]) => y);
    this.rest = exact ? 1 : (values.at(-1) as number);
    this.swing = Math.max(1, (Math.max(...values) - Math.min(...values)) / 1.4);
    const steps = samples.slice(1).map(([t, y], index): Point => {
      const [t0, y0] = samples[index] as Point;
      return [t - t0, Math.abs(y - y0)];
    });
    const jitter = exact ? 0 : JITTER_MS / durationMs / PROGRESS_NOISE / this.swing;
    const slope = (step?: Point): number => (step ? step[1] / step[0] : 0);
    const weights = samples.map(
      (_, index) =>
        1 /
        Math.hypot(
          1,
          jitter *
            Math.min(slope(steps[index - 1] ?? steps[0]), slope(steps[index] ?? steps.at(-1))),
        ),
    );
    // The page works the first sample's time out from the next ones, so it is the least sure.
    weights[0] = (weights[0] as number) / 4;
    // A library ends a spring by putting it at its rest.
    if (exact) weights[weights.length - 1] = 0;
    const total = Math.hypot(...weights);
    this.weights = weights.map((weight) => weight / total);
    this.gap = median(steps.map(([dt]) => dt));
  }

  /** How far the model is from its last value, at any of the samples' times. */
  private distanceLeft(model: Model, [start = 0, end = 1, ...parameters]: number[]): Curve {
    const curve = model.build(parameters);
    if (this.exact) return (t) => 1 - curve(Math.min(t, 1));
    if (!model.endless) {
      const at: Curve = (t) => curve(clamp((t - start) / (end - start)));
      const reached = this.ends.openEnded ? at(1) : 1;
      return (t) => reached - at(t);
    }
    const last = curve(1 - start);
    return (t) => last - curve(Math.max(0, t - start));
  }

  /** The last sample is the one value known for sure, so the height is measured from there. */
  private height(model: Model, left: Curve, lefts: number[]): number {
    if (this.exact) return 1;
    if (this.ends.fromRest) return this.rest / (left(-1e4) || 1);
    let product = 0;
    let square = 1e-12;
    for (let index = 0; index < lefts.length; index++) {
      const left = lefts[index] as number;
      const weight = this.weights[index] as number;
      product += weight * weight * left * (this.rest - (this.samples[index] as Point)[1]);
      square += weight * weight * left * left;
    }
    return model.endless ? product / square : clamp(product / square, 0.98, 2.5);
  }

  /** The model in the samples' own time and progress. */
  overlay(model: Model, values: number[]): Curve {
    const left = this.distanceLeft(model, values);
    const height = this.height(
      model,
      left,
      this.samples.map(([t]) => left(t)),
    );
    return (t) => this.rest - height * left(t);
  }

  private residuals(model: Model, values: number[]): number[] {
    const left = this.distanceLeft(model, values);
    const lefts = this.samples.map((sample) => left(sample[0]));
    const height = this.height(model, left, lefts);
    const residuals = this.samples.map((sample, index) => {
      const miss = (this.rest - height * (lefts[index] as number) - sample[1]) / this.swing;
      const softening = Math.sqrt(Math.sqrt(1 + (miss * miss) / (OUTLIER * OUTLIER)));
      return ((this.weights[index] as number) * miss) / softening;
    });
    const [start = 0, end = 1] = values;
    residuals.push(
      (LEAD_PRICE / (this.ends.openStart ? 8 : 1)) * Math.max(0, -start - 2 * this.gap),
      (model.tailPrice ?? TAIL_PRICE / (this.ends.openEnded ? 4 : 1)) *
        Math.max(0, end - 1 - this.gap / 2),
      // A spring that is still far from its rest at the last sample is a poor account of the run.
      model.endless ? 0.3 * Math.max(0, Math.abs(height * left(1e4)) / this.swing - 0.025) : 0,
    );
    return residuals;
  }

  measure(model: Model, values: number[]): Alignment {
    const squares = this.residuals(model, values).reduce((sum, miss) => sum + miss * miss, 0);
    return { values, cost: Math.sqrt(squares) };
  }

  /** Starts and ends worth a first look. */
  guesses(): Point[] {
    if (this.exact) return [[0, 1]];
    const { openStart, openEnded } = this.ends;
    if (openStart || openEnded) {
      const unseen = (isOpen?: boolean): number[] => (isOpen ? [0, 0.1, 0.2, 0.3, 0.45] : [0]);
      return unseen(openStart).flatMap((lead) =>
        unseen(openEnded).map((tail): Point => [-lead, 1 + tail]),
      );
    }
    return [
      this.ends.fromRest ? [this.gap / 2, 1 - this.gap / 2] : [-this.gap / 2, 1 - this.gap / 2],
      [-3 * this.gap - 0.03, 1],
      [-this.gap, 1.2],
      [-0.12, 1.12],
    ];
  }

  refine(model: Model, from: number[], maxIterations: number): Alignment {
    if (this.exact && model.min.length === 0) return this.measure(model, from);
    const count = this.samples.length + 3;
    const minValues = [-0.6, (this.samples.at(-2) as Point)[0], ...model.min];
    const maxValues = [(this.samples[1] as Point)[0], 1.8, ...model.max];
    const { parameterValues } = levenbergMarquardt(
      { x: Array.from({ length: count }, (_, index) => index), y: new Array(count).fill(0) },
      (values) => {
        const residuals = this.residuals(model, values);
        return (index) => residuals[index] as number;
      },
      {
        initialValues: from.map((value, index) => clamp(value, minValues[index], maxValues[index])),
        minValues,
        maxValues,
        maxIterations,
        damping: 1e-4,
        gradientDifference: 1e-5,
        errorTolerance: 1e-12,
      },
    );
    return this.measure(model, parameterValues);
  }
}
