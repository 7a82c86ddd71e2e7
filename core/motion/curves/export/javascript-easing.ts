import { confinement, type Design, shapeOf } from '../design';
import { halvesOf, type Shape } from '../shape';
import { bodyOf, type FunctionBody, indented, numbers } from './function-body';

const JAVASCRIPT_BEZIER = [
  'const bezier = (x1, y1, x2, y2, x) => {',
  '  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;',
  '  const at = (a, b, s) => 3 * s * (1 - s) * (a * (1 - s) + b * s) + s ** 3;',
  '  let s = 0.5;',
  '  for (let step = 0.25; step > 1e-9; step /= 2) s += at(x1, x2, s) < x ? step : -step;',
  '  return at(y1, y2, s);',
  '};',
];

function javaScriptBody(shape: Shape): FunctionBody {
  if (shape.type === 'formula' || shape.type === 'css') return bodyOf(shape, 'javascript');
  if (shape.type === 'bezier') return [JAVASCRIPT_BEZIER, `bezier(${numbers(shape.handles)}, t)`];
  const [first, second] = halvesOf(shape.points).map((handles) => numbers(handles));
  return [
    [...JAVASCRIPT_BEZIER, `const [x, y] = [${numbers(shape.points[2])}];`],
    `t < x ? y * bezier(${first}, t / x) : y + (1 - y) * bezier(${second}, (t - x) / (1 - x))`,
  ];
}

export function exportJavaScript(
  design: Design,
  name = design.base.type === 'named' ? design.base.name : 'ease',
): string {
  const [statements, value] = javaScriptBody(shapeOf(design.base));
  const lines: string[] = [];
  const [begin, end] = confinement(design) ?? [];
  if (begin !== undefined && end !== undefined) {
    lines.push(
      `if (t <= ${begin}) return 0;`,
      `if (t >= ${end}) return 1;`,
      `t = (t - ${begin}) / (${end} - ${begin});`,
    );
  }
  if (design.flipped) lines.push('t = 1 - t;');
  lines.push(...statements, `return ${design.flipped ? `1 - (${value})` : value};`);
  return `function ${name}(t) {\n${indented(lines, 2)}\n}`;
}
