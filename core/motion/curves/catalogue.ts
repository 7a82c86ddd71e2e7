/** Flutter's `Curves`, by name. */
import { significant } from '../../base/numbers';
import type { Handles } from './bezier';
import type { Shape } from './shape';

const bezier = (...handles: Handles): Shape => ({ type: 'bezier', handles });
const formula = (source: string): Shape => ({ type: 'formula', source });
/** Flutter gives exactly 0 and 1 at the ends, which the elastic formulas only come near. */
const pinned = (source: string): Shape => formula(`t <= 0 ? 0 : t >= 1 ? 1 : ${source}`);

/** Each parabola is under 1 only in its own stretch, so the least of them is the bounce. */
export const bounce = (x: string): string =>
  `min(7.5625 * (${x})^2, 7.5625 * (${x} - 6/11)^2 + 0.75, 7.5625 * (${x} - 9/11)^2 + 0.9375, 7.5625 * (${x} - 21/22)^2 + 0.984375)`;

/** Flutter's `ElasticInCurve` and its two siblings, by their way. */
export function elasticShapes(period = 0.4): Record<'In' | 'Out' | 'InOut', Shape> {
  const wave = (x: string): string =>
    `sin((${x} - ${significant(period / 4, 9)}) * ${significant(2 / period, 9)} * pi)`;
  return {
    In: pinned(`-2^(10 * t - 10) * ${wave('t - 1')}`),
    Out: pinned(`2^(-10 * t) * ${wave('t')} + 1`),
    InOut: pinned(
      `t < 0.5 ? -2^(20 * t - 11) * ${wave('2 * t - 1')} : 2^(9 - 20 * t) * ${wave('2 * t - 1')} + 1`,
    ),
  };
}

export const CATALOGUE: ReadonlyMap<string, Shape> = new Map(
  Object.entries<Shape>({
    linear: formula('t'),
    decelerate: formula('1 - (1 - t)^2'),
    ease: bezier(0.25, 0.1, 0.25, 1),
    easeIn: bezier(0.42, 0, 1, 1),
    easeOut: bezier(0, 0, 0.58, 1),
    easeInOut: bezier(0.42, 0, 0.58, 1),
    easeInSine: bezier(0.47, 0, 0.745, 0.715),
    easeOutSine: bezier(0.39, 0.575, 0.565, 1),
    easeInOutSine: bezier(0.445, 0.05, 0.55, 0.95),
    easeInQuad: bezier(0.55, 0.085, 0.68, 0.53),
    easeOutQuad: bezier(0.25, 0.46, 0.45, 0.94),
    easeInOutQuad: bezier(0.455, 0.03, 0.515, 0.955),
    easeInCubic: bezier(0.55, 0.055, 0.675, 0.19),
    easeOutCubic: bezier(0.215, 0.61, 0.355, 1),
    easeInOutCubic: bezier(0.645, 0.045, 0.355, 1),
    easeInQuart: bezier(0.895, 0.03, 0.685, 0.22),
    easeOutQuart: bezier(0.165, 0.84, 0.44, 1),
    easeInOutQuart: bezier(0.77, 0, 0.175, 1),
    easeInQuint: bezier(0.755, 0.05, 0.855, 0.06),
    easeOutQuint: bezier(0.23, 1, 0.32, 1),
    easeInOutQuint: bezier(0.86, 0, 0.07, 1),
    easeInExpo: bezier(0.95, 0.05, 0.795, 0.035),
    easeOutExpo: bezier(0.19, 1, 0.22, 1),
    easeInOutExpo: bezier(1, 0, 0, 1),
    easeInCirc: bezier(0.6, 0.04, 0.98, 0.335),
    easeOutCirc: bezier(0.075, 0.82, 0.165, 1),
    easeInOutCirc: bezier(0.785, 0.135, 0.15, 0.86),
    easeInBack: bezier(0.6, -0.28, 0.735, 0.045),
    easeOutBack: bezier(0.175, 0.885, 0.32, 1.275),
    easeInOutBack: bezier(0.68, -0.55, 0.265, 1.55),
    bounceIn: formula(`1 - ${bounce('1 - t')}`),
    bounceOut: formula(bounce('t')),
    bounceInOut: formula(
      `t < 0.5 ? (1 - ${bounce('1 - 2 * t')}) / 2 : (1 + ${bounce('2 * t - 1')}) / 2`,
    ),
    elasticIn: elasticShapes().In,
    elasticOut: elasticShapes().Out,
    elasticInOut: elasticShapes().InOut,
    fastOutSlowIn: bezier(0.4, 0, 0.2, 1),
    slowMiddle: bezier(0.15, 0.85, 0.85, 0.15),
    fastLinearToSlowEaseIn: bezier(0.18, 1, 0.04, 1),
    easeInToLinear: bezier(0.67, 0.03, 0.65, 0.09),
    linearToEaseOut: bezier(0.35, 0.91, 0.33, 0.97),
    fastEaseInToSlowEaseOut: {
      type: 'joined',
      points: [
        [0.056, 0.024],
        [0.108, 0.3085],
        [0.198, 0.541],
        [0.3655, 1],
        [0.5465, 0.989],
      ],
    },
    easeInOutCubicEmphasized: {
      type: 'joined',
      points: [
        [0.05, 0],
        [0.133333, 0.06],
        [0.166666, 0.4],
        [0.208333, 0.82],
        [0.25, 1],
      ],
    },
  }),
);
