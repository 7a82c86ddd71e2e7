/** A design, or a whole take, as Dart for Flutter. */

import { rounded, significant } from '../../../base/numbers';
import { confinement, type Design, designCurve, shapeOf } from '../design';
import type { Values } from '../families';
import { dartNumber } from '../print-expression';
import { bodyOf, type FunctionBody, indented, numbers } from './function-body';
import { springOf } from './spring-of';
import type { Take } from './take';

function dartClass(
  name: string,
  parent: string,
  method: string,
  [statements, value]: FunctionBody,
): string {
  const body = indented([...statements, `return ${value};`], 4);
  return `${body.includes('math.') ? "import 'dart:math' as math;\n\n" : ''}class ${name} extends ${parent} {
  const ${name}();

  @override
  double ${method}(double t) {
${body}
  }
}

`;
}

/** Flutter takes a `Curve` only if its ends round to 0 and 1, and then puts it there. */
function suitsCurve(design: Design): boolean {
  const curve = designCurve(design);
  return Math.abs(rounded(curve(0))) < 0.5 && Math.abs(rounded(curve(1) - 1)) < 0.5;
}

function dartAnimatable([statements, value]: FunctionBody, flipped = false): string {
  const body: FunctionBody = flipped
    ? [['t = 1.0 - t;', ...statements], `1.0 - (${value})`]
    : [statements, value];
  return `${dartClass('CustomMotion', 'Animatable<double>', 'transform', body)}// A Curve must run from 0 to 1, and this does not.
final animation = controller.drive(const CustomMotion());`;
}

/** The same motion with a mass of 1: before 3.32, Flutter miscounts a bouncing spring of any other. */
function dartSpring({ mass = 1, stiffness = 0, damping = 0, velocity = 0 }: Values): string {
  const perMass = (value: number): string => dartNumber(significant(value / mass, 7));
  return `const spring = SpringDescription(mass: 1.0, stiffness: ${perMass(stiffness)}, damping: ${perMass(damping)});
final simulation = SpringSimulation(spring, 0.0, 1.0, ${dartNumber(velocity)});`;
}

/** What must be declared first, and an expression for the curve. */
function dartCurve({ base }: Design): [declarations: string, curve: string] {
  if (base.type === 'named') return ['', `Curves.${base.name}`];
  const shape = shapeOf(base);
  if (shape.type === 'bezier') return ['', `const Cubic(${numbers(shape.handles, dartNumber)})`];
  if (shape.type === 'joined') {
    const offsets = shape.points.map((point) => `Offset(${numbers(point, dartNumber)})`);
    return ['', `const ThreePointCubic(${offsets.join(', ')})`];
  }
  const near = 'near' in base ? `// Curves.${base.near} comes close to this.\n` : '';
  return [
    dartClass('CustomCurve', 'Curve', 'transformInternal', bodyOf(shape, 'dart')) + near,
    'const CustomCurve()',
  ];
}

export function exportDart(design: Design): string {
  const { base, flipped } = design;
  const interval = confinement(design);
  if (base.type === 'family' && base.family === 'spring' && !flipped && !interval) {
    return dartSpring(base.values);
  }
  const shape = shapeOf(base);
  if ((shape.type === 'css' || shape.type === 'formula') && !suitsCurve(design)) {
    return dartAnimatable(bodyOf(shape, 'dart'), flipped);
  }
  const [declarations, plain] = dartCurve(design);
  const turned = flipped ? `${plain}.flipped` : plain;
  const curve = interval ? `Interval(${numbers(interval, dartNumber)}, curve: ${turned})` : turned;
  return declarations ? `${declarations}final curve = ${curve};` : curve;
}

export function writeDart(take: Take): string {
  const spring = springOf({ ...take, frames: undefined });
  const code = exportDart(
    spring ? { base: { type: 'family', family: 'spring', values: { ...spring } } } : take.design,
  );
  const time = (name: string, ms: number): string =>
    `const ${name} = Duration(milliseconds: ${ms});`;
  return [
    code.endsWith(';') ? code : `final curve = ${code};`,
    !spring && time('duration', take.durationMs),
    take.delayMs !== 0 && time('delay', take.delayMs),
  ]
    .filter(Boolean)
    .join('\n');
}
