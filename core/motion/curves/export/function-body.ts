/** The inside of an easing function, which JavaScript and Dart write nearly alike. */
import { rounded } from '../../../base/numbers';
import { readEasing } from '../easing';
import { readExpression } from '../expression';
import { dartNumber, type Language, printExpression } from '../print-expression';
import type { Shape } from '../shape';

export const numbers = (values: number[], print: (value: number) => string = String): string =>
  values.map((value) => print(rounded(value, 6))).join(', ');

/** Statements, then the expression for the value at `t`. */
export type FunctionBody = [statements: string[], value: string];

const formulaBody = (source: string, language: Language): FunctionBody => [
  [],
  printExpression(readExpression(source), language),
];

function cssBody(text: string, language: Language): FunctionBody {
  const easing = readEasing(text);
  if (easing.type === 'cubic-bezier') throw new Error('A Bézier is a shape of its own.');
  if (easing.type === 'steps') {
    const { steps, atStart, jumps } = easing;
    return formulaBody(
      `min(floor(t * ${steps})${atStart ? ' + 1' : ''}, ${jumps}) / ${jumps}`,
      language,
    );
  }
  const print = language === 'dart' ? dartNumber : String;
  const column = (index: 0 | 1): string =>
    numbers(
      easing.points.map((point) => point[index]),
      print,
    );
  return [
    [
      `const xs = [${column(0)}];`,
      `const ys = [${column(1)}];`,
      `${language === 'dart' ? 'var' : 'let'} i = 1;`,
      'while (i < xs.length - 1 && xs[i] <= t) i++;',
      `${language === 'dart' ? 'final' : 'const'} span = xs[i] - xs[i - 1];`,
    ],
    'span > 0 ? ys[i - 1] + (ys[i] - ys[i - 1]) * (t - xs[i - 1]) / span : ys[i]',
  ];
}

export const bodyOf = (
  shape: Shape & { type: 'css' | 'formula' },
  language: Language,
): FunctionBody =>
  shape.type === 'css' ? cssBody(shape.text, language) : formulaBody(shape.source, language);

export const indented = (lines: string[], spaces: number): string =>
  lines.map((line) => ' '.repeat(spaces) + line).join('\n');
