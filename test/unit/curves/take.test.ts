import fc from 'fast-check';
import { backOut } from 'svelte/easing';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../core/motion/curves/catalogue';
import { baseOfEase, designCurve, ownDurationMs } from '../../../core/motion/curves/design';
import { CSS_TOLERANCE } from '../../../core/motion/curves/export/css-easing';
import { exportDart } from '../../../core/motion/curves/export/dart';
import { exportJavaScript } from '../../../core/motion/curves/export/javascript-easing';
import { LANGUAGES } from '../../../core/motion/curves/export/languages';
import { takeOfDesign, takeOfRecord } from '../../../core/motion/curves/export/take';
import { FAMILIES, initialValues } from '../../../core/motion/curves/families';
import { LIBRARY_EASES } from '../../../core/motion/curves/library-eases';
import { readPastedMotion } from '../../../core/motion/curves/paste/paste';
import { fitRecord } from '../../../core/motion/curves/record-fit';
import { animation, baked, eased } from './records';

const TIMES = Array.from({ length: 200 }, (_, index) => (index * 0.61803398875 + 0.0137) % 1);
const distance = (a, b) => Math.max(...TIMES.map((t) => Math.abs(a(t) - b(t))));
const pastedCurve = (text) => designCurve(readPastedMotion(text).design);
const written = (record) =>
  Object.fromEntries(
    LANGUAGES.map(({ id, write }) => [id, write(takeOfRecord(record, fitRecord(record)))]),
  );

const hundredths = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
const anySpring = fc
  .record({
    mass: hundredths(0.5, 3),
    stiffness: hundredths(50, 600),
    damping: hundredths(8, 60),
    velocity: fc.oneof(fc.constant(0), hundredths(-5, 5)),
  })
  .map((values) => ({ type: 'family', family: 'spring', values }));
const anyBase = fc.oneof(
  anySpring,
  fc.constantFrom(...[...CATALOGUE.keys()].map((name) => ({ type: 'named', name }))),
  fc.constantFrom(...LIBRARY_EASES.map(baseOfEase)),
  fc
    .tuple(hundredths(0, 1), hundredths(-1, 2), hundredths(0, 1), hundredths(-1, 2))
    .map((handles) => ({ type: 'bezier', handles })),
  fc.constantFrom(
    ...Object.keys(FAMILIES).map((family) => ({
      type: 'family',
      family,
      values: initialValues(family),
    })),
    {
      type: 'formula',
      source: 'abs(t % 0.7 - 0.2) * sign(t) + round(3 * t) / 9 + ceil(t) * e / pi / 9',
    },
    { type: 'formula', source: 'clamp(pow(t, 2) * 2, 0, 1)' },
    { type: 'css', text: 'steps(3, jump-both)' },
    { type: 'css', text: 'linear(0, 0.5 20% 60%, 1.2 60%, 1)' },
  ),
);
const anyDesign = fc.record(
  {
    base: anyBase,
    flipped: fc.boolean(),
    interval: fc.constantFrom(undefined, undefined, [0.1, 0.75]),
  },
  { requiredKeys: ['base'] },
);

describe('the lab pastes back what it writes', () => {
  test.each(LANGUAGES)('as $title, with its times', ({ write }) => {
    const times = [fc.integer({ min: 50, max: 60_000 }), fc.nat(2000)];
    fc.assert(
      fc.property(anyDesign, ...times, (design, durationMs, delayMs) => {
        const code = write(takeOfDesign(design, durationMs, delayMs));
        const pasted = readPastedMotion(code);
        expect(distance(designCurve(pasted.design), designCurve(design)), code).toBeLessThan(
          CSS_TOLERANCE,
        );
        const pastedMs = pasted.durationMs ?? ownDurationMs(pasted.design.base);
        expect(Math.abs(pastedMs - durationMs), code).toBeLessThan(1 + durationMs / 500);
        expect(pasted.delayMs ?? 0, code).toBe(delayMs);
      }),
      { seed: 12, numRuns: 120 },
    );
  });

  test.each([exportDart, exportJavaScript])('as the curve alone: %o', (write) => {
    fc.assert(
      fc.property(anyDesign, (design) => {
        expect(
          distance(pastedCurve(write(design)), designCurve(design)),
          write(design),
        ).toBeLessThan(0.001);
      }),
      { seed: 13, numRuns: 120 },
    );
  });

  test('from a record', () => {
    const record = baked(31, (t) => ({ scale: `${backOut(t)}` }));
    for (const code of Object.values(written(record))) {
      expect(distance(pastedCurve(code), backOut), code).toBeLessThan(0.001);
      expect(readPastedMotion(code).durationMs, code).toBe(300);
    }
  });
});

describe('pasting', () => {
  const spring = (stiffness, damping, mass = 1) => ({
    design: {
      base: { type: 'family', family: 'spring', values: { mass, stiffness, damping, velocity: 0 } },
    },
  });
  const material = { design: { base: { type: 'bezier', handles: [0.4, 0, 0.2, 1] } } };
  const named = (name) => ({ design: { base: { type: 'named', name } } });
  test.each([
    ['{ type: "spring", stiffness: 260, damping: 20 }', spring(260, 20)],
    ['transition={{ "type": "spring", "mass": 2 }}', spring(100, 10, 2)],
    ['{ tension: 180, friction: 12 }', spring(180, 12)],
    ['config.wobbly', spring(180, 12)],
    ['SpringDescription.withDampingRatio(mass: 1, stiffness: 400, ratio: 0.5)', spring(400, 20)],
    ['[0.4, 0, 0.2, 1]', material],
    ['const ease = [.4,0,.2,1];', material],
    ['CustomEase.create("x", "M0,0 C0.4,0 0.2,1 1,1")', material],
    ['{ duration: 0.3, // quick\n ease: [0.4, 0, 0.2, 1] }', { ...material, durationMs: 300 }],
    [
      'transition: opacity 225ms cubic-bezier(0.4, 0, 0.2, 1) 0ms, transform 1s ease-in;',
      { ...material, durationMs: 225, delayMs: 0 },
    ],
    ['transition: color .2s', { ...named('ease'), durationMs: 200 }],
    [
      'animation: 2s ease-in -1s infinite ease-up;',
      { ...named('easeIn'), durationMs: 2000, delayMs: -1000 },
    ],
    ['opacity 0.3s ease-out', { ...named('easeOut'), durationMs: 300 }],
    [
      'AnimatedOpacity(duration: const Duration(seconds: 1), curve: Curves.easeIn)',
      { ...named('easeIn'), durationMs: 1000 },
    ],
    [
      'ThreePointCubic(Offset(0.05, 0), Offset(0.133333, 0.06), Offset(0.166666, 0.4), Offset(0.208333, 0.82), Offset(0.25, 1))',
      { design: { base: CATALOGUE.get('easeInOutCubicEmphasized') } },
    ],
    [
      '(x) => 1 - Math.pow(1 - x, 3)',
      { design: { base: { type: 'formula', source: '1 - pow(1 - t, 3)' } } },
    ],
  ])('%s', (text, pasted) => {
    expect(readPastedMotion(text)).toEqual(pasted);
  });

  test.each([
    ['{ tension: lots }', /tension must be a number/],
    ['{ stiffness: 0.1, damping: 0.25 }', /Svelte spring/],
    ['[[[[[[0.4]]]]]]', /4 numbers, not 1/],
    ['[0.4, 0, 0.2]', /4 numbers, not 3/],
    ['transition: top 1s var(--ease)', /cannot know what var\(--ease\) holds/],
    ['transition: top 9999s', /duration is from/],
    ['ThreePointCubic(Offset(0, 0))', /5 offsets/],
    ['t => { alert(1); return t }', /one expression/],
    ['t => fetch(t)', /no function/],
  ])('refuses %s', (text, message) => {
    expect(() => readPastedMotion(text)).toThrow(message);
  });

  test('any scramble of code gives a curve or a plain error', () => {
    const words =
      'ease: easing: duration: transition: curve: 1s 0.5 [ ] ( ) { } , ; t => " back.out Interval( function stiffness: .abs() spring( steps( slow( Split( Cubic( Duration( Curves.ease config: mirrorEasing( linear( out( clamp:true';
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...words.split(' '), ' '), { maxLength: 9 }),
        (parts) => {
          try {
            pastedCurve(parts.join(''));
          } catch (error) {
            expect(error.name, error.message).toBe('Error');
          }
        },
      ),
      { seed: 14, numRuns: 2000 },
    );
  });
});

describe('a record', () => {
  test('is a transition with its duration, or a named ease where GSAP has it', () => {
    const transition = eased('cubic-bezier(0.4, 0, 0.2, 1)', {
      kind: 'css-transition',
      durationMs: 225,
    });
    expect(written(transition)).toMatchObject({
      css: 'transition: opacity 225ms cubic-bezier(0.4, 0, 0.2, 1);',
      motion: expect.stringContaining('{ duration: 0.225, ease: [0.4, 0, 0.2, 1] }'),
      dart: 'final curve = Curves.fastOutSlowIn;\nconst duration = Duration(milliseconds: 225);',
    });
    expect(written(baked(31, (t) => ({ scale: `${backOut(t)}` }))).gsap).toContain(
      "{ scale: 1, duration: 0.3, ease: 'back.out' }",
    );
  });

  test('that leaves an end to the element’s style still has both', () => {
    const values = { opacity: '0', transform: 'scale(0.5) translateY(20px)' };
    const code = written(eased('ease', { keyframes: [{ offset: 0, easing: 'linear', values }] }));
    expect(code.motion).toContain("[0, getComputedStyle(element).getPropertyValue('opacity')]");
    expect(code.gsap).toContain('gsap.from(');
    expect(code['react-spring']).toContain(
      "to: { opacity: 1, transform: 'scale(1) translateY(0px)' }",
    );
  });

  test('of many keyframes pastes back with its whole duration', () => {
    for (const code of Object.values(written(baked(4, (t) => ({ top: `${t}px` }), 'ease'))))
      expect(readPastedMotion(code).durationMs, code).toBe(300);
  });

  test('keeps the page’s text as text in each script', () => {
    const anyText = fc.string({
      unit: fc.constantFrom(...'\'"`\\\n\u2028;{}()/*$a1-'.split(''), '</script>', 'hit()'),
    });
    fc.assert(
      fc.property(anyText, anyText, (name, value) => {
        const record = animation({
          ...baked(2, () => ({ '--x': value, [`top${name}`]: value })),
          name,
          fill: name,
        });
        const { css, dart, ...scripts } = written(record);
        for (const code of Object.values(scripts)) {
          const strings = [];
          const note = (...args) =>
            JSON.stringify(args, (_, each) => strings.push(String(each)) && each);
          const given = {
            element: { animate: note },
            animate: note,
            gsap: { fromTo: note },
            useSpring: note,
          };
          new Function(...Object.keys(given), code.replace(/^import .*/gm, ''))(
            ...Object.values(given),
          );
          expect(strings).toContain(/^-?\d+$/.test(value) ? String(Number(value)) : value);
          expect(code).not.toContain('</script');
        }
      }),
      { seed: 15, numRuns: 60 },
    );
  });
});
