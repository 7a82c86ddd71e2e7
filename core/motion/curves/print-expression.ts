/** A formula's tree as source code. It is printed from the tree, so no typed text gets through. */
import type { Expression } from './expression';

export type Language = 'javascript' | 'dart';

const LEVELS = [
  ['?'],
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
  ['negate'],
];

/** How tightly it binds. Calls and plain values bind tightest. */
function levelOf(node: Expression): number {
  const level = LEVELS.findIndex((names) => node.type === 'apply' && names.includes(node.name));
  return level < 0 ? LEVELS.length : level;
}

/** Dart has both whole numbers and doubles, and a curve must give a double. */
export const dartNumber = (value: number): string =>
  /[.e]/.test(String(value)) ? String(value) : `${value}.0`;

function javaScriptCall(name: string, args: string[]): string {
  if (name === 'clamp') return `Math.min(${args[2]}, Math.max(${args[1]}, ${args[0]}))`;
  return `Math.${name}(${args.join(', ')})`;
}

function dartCall(name: string, args: string[]): string {
  const [first, second, third] = args;
  if (name === 'min' || name === 'max') {
    return args.reduceRight((rest, arg) => `math.${name}(${arg}, ${rest})`);
  }
  if (name === 'clamp') return `math.min(${third}, math.max(${second}, ${first}))`;
  if (name === 'pow') return `math.pow(${first}, ${second}).toDouble()`;
  if (name === 'abs') return `(${first}).abs()`;
  if (name === 'sign') return `(${first}).sign`;
  // Dart rounds a half away from zero, and JavaScript upwards.
  if (name === 'round') return `((${first}) + 0.5).floorToDouble()`;
  if (name === 'floor' || name === 'ceil') return `(${first}).${name}ToDouble()`;
  return `math.${name}(${first})`;
}

export function printExpression(node: Expression, language: Language): string {
  const dart = language === 'dart';
  if (node.type === 'time') return 't';
  if (node.type === 'number') {
    if (node.name) return dart ? `math.${node.name}` : `Math.${node.name.toUpperCase()}`;
    return dart ? dartNumber(node.value) : String(node.value);
  }
  const { name } = node;
  const level = levelOf(node);
  const args = node.args.map((arg) => printExpression(arg, language));
  if (level === LEVELS.length) return (dart ? dartCall : javaScriptCall)(name, args);
  // Dart's % is never negative.
  if (dart && name === '%') return `(${args[0]}).remainder(${args[1]})`;
  const operand = (index: number, least: number): string =>
    levelOf(node.args[index] as Expression) < least ? `(${args[index]})` : `${args[index]}`;
  if (name === 'negate') return `-${operand(0, level + 1)}`;
  if (name === '?') return `${args[0]} ? ${operand(1, level + 1)} : ${args[2]}`;
  const strict = !dart && /^[=!]=$/.test(name) ? '=' : '';
  return `${operand(0, level)} ${name}${strict} ${operand(1, level + 1)}`;
}
