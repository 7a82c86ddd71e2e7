/** Reads a formula in `t` into a tree that holds nothing but numbers, `t` and known operations. */
import type jsep from 'jsep';
import { excerpt } from '../../base/excerpt';
import { FormulaError, readSyntax, type Span, spanOf } from './syntax';

export type Expression = Span &
  (
    | { type: 'number'; value: number; name?: string }
    | { type: 'time' }
    /** `name` is a key of `FUNCTIONS` or `OPERATORS`. */
    | { type: 'apply'; name: string; args: Expression[] }
  );

type Operation = (a: number, b: number, c: number) => number;

const FROM_MATH = 'sin cos tan asin acos atan exp log sqrt abs sign floor ceil round pow min max';

/** Each takes as many values as its `length`, and `min` and `max` also more. */
export const FUNCTIONS = new Map<string, Operation>([
  ...FROM_MATH.split(' ').map((name) => [name, Math[name as 'sin']] as const),
  ['clamp', (value, min, max) => Math.min(max, Math.max(min, value))],
]);

const TESTS = new Map<string, Operation>([
  ['<', (a, b) => (a < b ? 1 : 0)],
  ['<=', (a, b) => (a <= b ? 1 : 0)],
  ['>', (a, b) => (a > b ? 1 : 0)],
  ['>=', (a, b) => (a >= b ? 1 : 0)],
  ['==', (a, b) => (a === b ? 1 : 0)],
  ['!=', (a, b) => (a !== b ? 1 : 0)],
  ['&&', (a, b) => a && b],
  ['||', (a, b) => a || b],
]);

export const OPERATORS = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['negate', (a) => -a],
  ['?', (test, yes, no) => (test ? yes : no)],
  ...TESTS,
]);

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

/** Formulas are often pasted from JavaScript or Dart, so `Math.` and `math.` are passed over. */
function nameOf(given: jsep.Expression): string {
  const node = given as jsep.CoreExpression;
  if (node.type === 'Identifier') return node.name.toLowerCase().replace('π', 'pi');
  const inMath =
    node.type === 'MemberExpression' && !node.computed && nameOf(node.object) === 'math';
  return inMath ? nameOf(node.property) : '';
}

function convert(given: jsep.Expression, source: string, wantsTest = false): Expression {
  const node = given as jsep.CoreExpression;
  const span = spanOf(node);
  const text = excerpt(source.slice(span.start, span.end));
  const refuse = (message: string, place = span): never => {
    throw new FormulaError(message, place);
  };
  const apply = (name: string, args: jsep.Expression[]): Expression => ({
    ...span,
    type: 'apply',
    name,
    args: args.map((arg, index) =>
      convert(arg, source, name === '&&' || name === '||' || (name === '?' && index === 0)),
    ),
  });

  const operator =
    node.type === 'BinaryExpression' ? node.operator.replace(/^([=!])==$/, '$1=') : '';
  if (TESTS.has(operator) !== wantsTest) {
    refuse(
      wantsTest
        ? 'A comparison belongs here, such as t < 0.5.'
        : 'A comparison is no number. Choose with it: t < 0.5 ? a : b.',
    );
  }
  switch (node.type) {
    case 'Literal':
      if (typeof node.value !== 'number' || !Number.isFinite(node.value)) break;
      return { ...span, type: 'number', value: node.value };
    case 'Identifier':
    case 'MemberExpression': {
      const name = nameOf(node);
      const value = CONSTANTS.get(name);
      if (name === 't') return { ...span, type: 'time' };
      if (value !== undefined) return { ...span, type: 'number', value, name };
      if (FUNCTIONS.has(name)) refuse(`${name} needs brackets: ${name}(t).`);
      return refuse(`“${text}” is unknown. The names are t, pi and e.`);
    }
    case 'UnaryExpression':
      if (node.operator === '+') return convert(node.argument, source);
      if (node.operator === '-') return apply('negate', [node.argument]);
      break;
    case 'BinaryExpression': {
      const { left, right } = node;
      if (OPERATORS.has(operator)) return apply(operator, [left, right]);
      if (operator !== '**') {
        refuse(`“${operator}” is no operator here.`, {
          start: spanOf(left).end,
          end: spanOf(right).start,
        });
      }
      // jsep binds a sign tighter than a power, where mathematics reads -t^2 as -(t^2).
      if (source[spanOf(left).start] !== '-') return apply('pow', [left, right]);
      return apply('negate', [{ ...node, left: (left as jsep.UnaryExpression).argument }]);
    }
    case 'ConditionalExpression':
      return apply('?', [node.test, node.consequent, node.alternate]);
    case 'CallExpression': {
      const name = nameOf(node.callee).replace(/^ln$/, 'log');
      const count = FUNCTIONS.get(name)?.length;
      const given = node.arguments.length;
      if (count === undefined) {
        refuse(
          `This is no function. Put * before the bracket to multiply, or use ${[...FUNCTIONS.keys()].join(', ')}.`,
        );
      }
      if (given === count || (given > 2 && /^m(in|ax)$/.test(name))) {
        return apply(name, node.arguments);
      }
      return refuse(`${name}() takes ${count} ${count === 1 ? 'value' : 'values'}, not ${given}.`);
    }
    case 'Compound':
    case 'SequenceExpression': {
      const second = (node.type === 'Compound' ? node.body : node.expressions)[1];
      if (second) refuse('An operator, such as *, is missing before this.', spanOf(second));
      return refuse('Write a formula in t, such as t^2.');
    }
  }
  return refuse(`“${text}” has no meaning in a formula.`);
}

/** Throws a `FormulaError`. */
export function readExpression(given: string): Expression {
  // Typeset signs, each swapped for one character so that places hold.
  const source = given.replace(/[−–]/g, '-').replace(/[·×]/g, '*').replace(/\s/g, ' ');
  return convert(readSyntax(source), source);
}
