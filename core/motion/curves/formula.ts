/** A formula as a curve. Its tree is walked; it never becomes code. */

import { rounded } from '../../base/numbers';
import type { Curve } from './curve';
import { type Expression, FUNCTIONS, OPERATORS, readExpression } from './expression';
import { FormulaError } from './syntax';

const CHECKED_INTERVALS = 1000;
const unused: Curve = () => 0;

export function evaluator(node: Expression): Curve {
  if (node.type === 'time') return (t) => t;
  if (node.type === 'number') return () => node.value;
  const operation = (OPERATORS.get(node.name) ?? FUNCTIONS.get(node.name)) as (
    ...values: number[]
  ) => number;
  const args = node.args.map(evaluator);
  if (args.length > 3) return (t) => operation(...args.map((arg) => arg(t)));
  const [a = unused, b = unused, c] = args;
  return c ? (t) => operation(a(t), b(t), c(t)) : (t) => operation(a(t), b(t));
}

/** The innermost part that makes the whole formula no number at `t`. */
function culprit(node: Expression, t: number): Expression {
  if (node.type !== 'apply') return node;
  const values = node.args.map((arg) => evaluator(arg)(t));
  const index =
    node.name === '?' ? (values[0] ? 1 : 2) : values.findIndex((value) => !Number.isFinite(value));
  const inner = node.args[index];
  return inner ? culprit(inner, t) : node;
}

/** Throws a `FormulaError`, also for a formula that is no number somewhere from 0 to 1. */
export function parseFormula(source: string): Curve {
  const tree = readExpression(source);
  const curve = evaluator(tree);
  for (let index = 0; index <= CHECKED_INTERVALS; index++) {
    const t = index / CHECKED_INTERVALS;
    if (Number.isFinite(curve(t))) continue;
    const fault = Number.isNaN(curve(t)) ? 'has no value' : 'is infinite';
    throw new FormulaError(`This ${fault} at t = ${rounded(t)}.`, culprit(tree, t));
  }
  return curve;
}
