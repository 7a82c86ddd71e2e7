/** The few forms that every curve takes. Drawing and each export handle these and no more. */
import { cubicBezier, type Handles } from './bezier';
import type { Curve, Point } from './curve';
import { parseEasing } from './easing';
import { parseFormula } from './formula';

/** Two cubics that meet at the third point: Flutter's `ThreePointCubic`. */
export type JoinedPoints = [Point, Point, Point, Point, Point];

export type Shape =
  | { type: 'bezier'; handles: Handles }
  | { type: 'joined'; points: JoinedPoints }
  | { type: 'formula'; source: string }
  /** `steps()` or `linear()`. */
  | { type: 'css'; text: string };

/** Each half as a Bézier in a unit box of its own. */
export function halvesOf([a1, b1, [x, y], a2, b2]: JoinedPoints): [Handles, Handles] {
  const late = ([px, py]: Point): Point => [(px - x) / (1 - x), (py - y) / (1 - y)];
  return [
    [a1[0] / x, a1[1] / y, b1[0] / x, b1[1] / y],
    [...late(a2), ...late(b2)],
  ];
}

export function shapeCurve(shape: Shape): Curve {
  if (shape.type === 'bezier') return cubicBezier(shape.handles);
  if (shape.type === 'formula') return parseFormula(shape.source);
  if (shape.type === 'css') return parseEasing(shape.text);
  const [x, y] = shape.points[2];
  const [first, second] = halvesOf(shape.points).map(cubicBezier) as [Curve, Curve];
  return (t) => (t < x ? y * first(t / x) : y + (1 - y) * second((t - x) / (1 - x)));
}
