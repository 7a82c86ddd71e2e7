import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../core/motion/curves/catalogue';
import { type Design, designCurve, jumpWarnings } from '../../../core/motion/curves/design';
import { parseEasing } from '../../../core/motion/curves/easing';
import { CSS_TOLERANCE, exportCss } from '../../../core/motion/curves/export/css-easing';
import { exportDart } from '../../../core/motion/curves/export/dart';
import { exportJavaScript } from '../../../core/motion/curves/export/javascript-easing';
import { FAMILIES, initialValues } from '../../../core/motion/curves/families';
import { readPastedMotion } from '../../../core/motion/curves/paste/paste';

const readPasted = (text): Design => readPastedMotion(text).design;
const named = (name): Design => ({ base: { type: 'named', name } });
const formula = (source): Design => ({ base: { type: 'formula', source } });
const family = (name, values = {}): Design => ({
  base: { type: 'family', family: name, values: { ...initialValues(name), ...values } },
});
const TIMES = [
  0,
  1,
  ...Array.from({ length: 1500 }, (_, index) => (index * 0.61803398875 + 0.0137) % 1),
];
const distance = (a, b) => Math.max(...TIMES.map((t) => Math.abs(a(t) - b(t))));

const anyFamily = fc.constantFrom(...Object.keys(FAMILIES)).chain((name) => {
  const sliders = Object.entries(FAMILIES[name].parameters).map(([key, { min, max, step }]) => [
    key,
    fc.nat(Math.round((max - min) / step)).map((steps) => Number((min + steps * step).toFixed(3))),
  ]);
  return fc.record(Object.fromEntries(sliders)).map((values) => family(name, values));
});
const DESIGNS = [
  ...[...CATALOGUE.keys()].map(named),
  ...Object.keys(FAMILIES).map((name) => family(name)),
  ...['sqrt(t)', 't < 0.4 ? -t^2 : 1 - (1 - t) / (2 - -t % 0.7)', 'round(4 * t) / 4'].map(formula),
  ...['steps(3, jump-both)', 'linear(0, 0.5 20% 60%, 1.2 60%, 1)'].map(readPasted),
].flatMap((design) => [
  design,
  { ...design, flipped: true },
  { ...design, flipped: true, interval: [0.1, 0.75] },
]);

describe('curves', () => {
  test('each of the catalogue meets both ends', () => {
    expect(CATALOGUE.size).toBe(43);
    for (const name of CATALOGUE.keys())
      expect([0, 1].map(designCurve(named(name))), name).toEqual([
        expect.closeTo(0, 9),
        expect.closeTo(1, 9),
      ]);
  });

  test.each([
    ['bounceOut', 0.5, 0.765625],
    ['bounceOut', 2.25 / 2.75, 0.9375],
    ['bounceIn', 0.5, 0.234375],
    ['bounceInOut', 0.75, 0.8828125],
    ['elasticOut', 0.2, 1.25],
    ['elasticIn', 0.8, -0.25],
    ['elasticInOut', 0.4, -0.125],
    ['elasticInOut', 0.6, 1.125],
    ['easeInOutCubicEmphasized', 0.166666, 0.4],
  ])('%s at %f', (name, t, value) => {
    expect(designCurve(named(name))(t)).toBeCloseTo(value, 6);
  });

  test.each([5, 20, 45])(
    'a spring with damping %i follows its equation, and lasts until it settles',
    (damping) => {
      const design = family('spring', { damping, velocity: 3 });
      const seconds = FAMILIES.spring.solve(design.base.values).durationMs / 1000;
      const curve = designCurve(design);
      const STEPS = 200_000;
      let [x, speed, worst] = [-1, 3, 0];
      for (let step = 1; step < STEPS; step++) {
        speed += ((-100 * x - damping * speed) * seconds) / STEPS;
        x += (speed * seconds) / STEPS;
        worst = Math.max(worst, Math.abs(curve(step / STEPS) - 1 - x));
      }
      expect(worst).toBeLessThan(0.0005);
      expect(Math.abs(x)).toBeCloseTo(0.001, 4);
    },
  );

  test('a fall takes √(2/g), and each bounce rises by the restitution squared', () => {
    const values = { gravity: 2, velocity: 0, restitution: 0.5 };
    const seconds = FAMILIES.gravity.solve(values).durationMs / 1000;
    const curve = designCurve(family('gravity', values));
    expect([0.5, 1, 1.5, 2.25].map((s) => curve(s / seconds))).toEqual(
      [0.25, 1, 0.75, 0.9375].map((y) => expect.closeTo(y, 4)),
    );
  });

  test('a missed end is told as the jump that it makes', () => {
    const warnings = (design) => jumpWarnings(designCurve(design));
    for (const name of ['spring', 'dampedCosine', 'gravity', 'friction'])
      expect(warnings(family(name))).toEqual([]);
    expect(warnings(formula('0.25 + t'))).toEqual([
      expect.stringMatching(/f\(0\) = 0.25.*jumps 25% of the way forwards/),
      expect.stringMatching(/f\(1\) = 1.25.*snaps 25% of the way back/),
    ]);
    expect(warnings(family('friction', { velocity: 1 }))).toEqual([
      expect.stringContaining('stops short'),
    ]);
    expect(warnings(family('shake')).at(-1)).toContain('suits a loop');
  });
});

describe('CSS', () => {
  test.each([
    [named('linear'), 'linear'],
    [named('fastOutSlowIn'), 'cubic-bezier(0.4, 0, 0.2, 1)'],
    [{ ...named('ease'), flipped: true }, 'cubic-bezier(0.75, 0, 0.75, 0.9)'],
    [formula('t^2 * (3 - 2 * t)'), 'cubic-bezier(0.3333, 0, 0.6667, 1)'],
    [{ ...named('linear'), interval: [0.2, 0.7] }, 'linear(0, 0 20%, 1 70%, 1)'],
  ])('is exact where it can be: %j', (design, css) => {
    expect(exportCss(design)).toBe(css);
  });

  test('stays within the tolerance, and short', () => {
    for (const design of DESIGNS) {
      const css = exportCss(design);
      expect(distance(parseEasing(css), designCurve(design)), JSON.stringify(design)).toBeLessThan(
        CSS_TOLERANCE,
      );
      // Each swing takes a dozen stops, and the sine has six.
      expect(css.split(',').length).toBeLessThan(design.base.family === 'sine' ? 90 : 60);
    }
  });

  test('follows a curve at any place of its sliders, or says that it is too busy', () => {
    fc.assert(
      fc.property(anyFamily, (design) => {
        const ratio =
          design.base.values.damping /
          2 /
          Math.sqrt(design.base.values.mass * design.base.values.stiffness);
        fc.pre(!(ratio < 0.03));
        expect(distance(parseEasing(exportCss(design)), designCurve(design))).toBeLessThan(
          CSS_TOLERANCE,
        );
      }),
      { seed: 5, numRuns: 120 },
    );
    expect(() => exportCss(formula('sin(9999 * t)'))).toThrow(/too busy/);
  });
});

test('the exported JavaScript is the same curve', () => {
  for (const design of DESIGNS) {
    const exported = new Function(`return ${exportJavaScript(design)}`)();
    expect(distance(exported, designCurve(design)), JSON.stringify(design)).toBeLessThan(1e-4);
  }
});

describe('Dart', () => {
  test('a spring is a SpringDescription', () => {
    expect(exportDart(family('spring'))).toContain(
      'SpringDescription(mass: 1.0, stiffness: 100.0, damping: 10.0)',
    );
  });

  test('a spring of any mass is the same motion with a mass of 1', () => {
    const heavy = family('spring', { mass: 2.5, stiffness: 300, damping: 12, velocity: 3 });
    const code = exportDart(heavy);
    expect(code).toContain('SpringDescription(mass: 1.0, stiffness: 120.0, damping: 4.8)');
    const light = family('spring', { stiffness: 120, damping: 4.8, velocity: 3 });
    expect(distance(designCurve(heavy), designCurve(light))).toBeLessThan(1e-5);
  });

  test.each([family('shake'), family('sine'), formula('1 - t'), readPasted('linear(0, 1, 0)')])(
    'what does not run from 0 to 1 is an Animatable, flipped too: %j',
    (design) => {
      expect(exportDart(design)).toMatch(/extends Animatable<double> .*double transform\(/s);
      const flipped = exportDart({ ...design, flipped: true });
      expect(flipped).toMatch(/t = 1\.0 - t;.*return 1\.0 - \(/s);
      expect(flipped).not.toMatch(/extends Curve|\.flipped/);
    },
  );

  test('no Curve overrides the transform that holds its ends', () => {
    const curves = DESIGNS.map(exportDart).filter((code) => code.includes('extends Curve'));
    expect(curves.length).toBeGreaterThan(10);
    for (const code of curves) expect(code).toContain('double transformInternal(double t)');
  });

  test('a formula is a Curve subclass that works in doubles', () => {
    const code = exportDart({ ...formula('min(1, 2^t - 1, abs(t % 2))'), flipped: true });
    expect(code).toContain('class CustomCurve extends Curve');
    expect(code).toContain(
      'return math.min(1.0, math.min(math.pow(2.0, t).toDouble() - 1.0, ((t).remainder(2.0)).abs()));',
    );
    expect(code).toContain('final curve = const CustomCurve().flipped;');
  });

  test.each([
    'Curves.bounceOut',
    'const Cubic(0.1, -0.5, 0.3, 1.0)',
    'Interval(0.2, 0.6, curve: Curves.easeIn.flipped)',
  ])('%s pastes in and comes out the same', (code) => {
    expect(exportDart(readPasted(code))).toBe(code);
  });
});

describe('pasting', () => {
  test.each([
    ['\uFEFF ease-in-out\r\n', named('easeInOut')],
    ['curve: Curves.elasticOut,', named('elasticOut')],
    ["'bounceIn'", named('bounceIn')],
    ['steps(4)', { base: { type: 'css', text: 'steps(4)' } }],
    [
      'transition-timing-function: cubic-bezier(calc(1 / 4), /* up */ 0,\r\n 1, calc((1 + 2) * calc(0.5))) !important;',
      { base: { type: 'bezier', handles: [0.25, 0, 1, 1.5] } },
    ],
    [
      '--ease: linear(0, 1 calc(100% / 4), 1);',
      { base: { type: 'css', text: 'linear(0, 1 25%, 1)' } },
    ],
    ['SpringDescription(mass: 1, stiffness: 100.0, damping: 10)', family('spring')],
  ])('%j', (text, design) => {
    expect(readPasted(text)).toEqual(design);
  });

  test.each([
    ['', /Paste a CSS easing/],
    ['Curves.wobble', /Flutter has no Curves.wobble/],
    ['Interval(0.6, 0.2)', /a later end/],
    ['SpringDescription(mass: 1, stiffness: 100)', /needs a damping/],
    ['steps(calc(2', /closing bracket/],
    ['e'.repeat(20_000), /at most/],
  ])('refuses bad text: %#', (text, message) => {
    expect(() => readPasted(text)).toThrow(message);
  });
});
