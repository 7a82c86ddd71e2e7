/** The expected values were printed by Flutter's own classes, run with the Dart SDK. */
import { expect, test } from 'vitest';
import { CATALOGUE } from '../../../core/motion/curves/catalogue';
import { designCurve } from '../../../core/motion/curves/design';
import { readPastedMotion } from '../../../core/motion/curves/paste/paste';

const placesOf = (curve) => [
  curve,
  `curve: ${curve},`,
  `static const Curve _kEase = ${curve};`,
  `CurvedAnimation(parent: c, reverseCurve: Curves.slowMiddle, curve: ${curve})`,
  `AnimatedSwitcher(duration: Durations.long1, switchInCurve: ${curve})`,
  `final slide = ${curve};\nCurveTween(curve: slide)`,
];

test('every member of Curves is the catalogue’s', () => {
  for (const name of CATALOGUE.keys()) {
    for (const code of placesOf(`Curves.${name}`)) {
      expect(readPastedMotion(code).design, code).toEqual({ base: { type: 'named', name } });
    }
  }
});

test.each([
  ['Easing.emphasizedAccelerate', 0.0353, 0.2624],
  ['Easing.emphasizedDecelerate', 0.8315, 0.9766],
  ['Easing.linear', 0.25, 0.63],
  ['Easing.standard', 0.6072, 0.9409],
  ['Easing.standardAccelerate', 0.1285, 0.5207],
  ['Easing.standardDecelerate', 0.6906, 0.9447],
  ['Easing.legacyDecelerate', 0.5776, 0.9174],
  ['Easing.legacyAccelerate', 0.0986, 0.4752],
  ['Easing.legacy', 0.2366, 0.8979],
  ['standardEasing', 0.2366, 0.8979],
  ['accelerateEasing', 0.0986, 0.4752],
  ['decelerateEasing', 0.5776, 0.9174],
  ['Cubic(0.2, 0.0, 0.0, 1.0)', 0.6072, 0.9409],
  ['const Cubic(.3, -1 / 2, .7, 1.4).flipped', 0.0708, 0.7963],
  ['Interval(0.2, 2 / 3)', 0.1071, 0.9214],
  ['Interval(0.1, 0.9, curve: Interval(0.5, 1.0, curve: Curves.bounceOut).flipped,)', 0.2021, 1.0],
  ['FlippedCurve(Interval(0, 0.5, curve: Easing.standard))', 0.0, 0.0267],
  ['Split(0.3)', 0.25, 0.8988],
  ['Split(0.4, endCurve: Curves.easeIn, beginCurve: Curves.decelerate)', 0.3438, 0.5197],
  ['Split(0)', 0.6003, 0.9409],
  ['Split(1)', 0.25, 0.63],
  ['Threshold(0.4)', 0.0, 1.0],
  ['Threshold(0)', 1.0, 1.0],
  ['Threshold(1)', 0.0, 0.0],
  ['SawTooth(3)', 0.75, 0.89],
  ['ElasticInCurve()', 0.0039, 0.0686],
  ['ElasticInCurve(0.7)', 0.005, -0.0757],
  ['ElasticOutCurve(0.25)', 0.8232, 1.0126],
  ['ElasticInOutCurve(0.9)', -0.0147, 1.02],
  [
    'ThreePointCubic(Offset.zero, const Offset(0.1, 0.1), Offset(0.2, 0.5), Offset(0.3, 0.9), Offset(0.5, 1))',
    0.6547,
    0.9686,
  ],
])('%s', (curve, early, late) => {
  for (const code of placesOf(curve)) {
    const values = [0.25, 0.63].map(designCurve(readPastedMotion(code).design));
    expect(values, code).toEqual([expect.closeTo(early, 3), expect.closeTo(late, 3)]);
  }
});

test.each([
  ['Durations.short1', 50],
  ['Durations.short2', 100],
  ['Durations.short3', 150],
  ['Durations.short4', 200],
  ['Durations.medium1', 250],
  ['Durations.medium2', 300],
  ['Durations.medium3', 350],
  ['Durations.medium4', 400],
  ['Durations.long1', 450],
  ['Durations.long2', 500],
  ['Durations.long3', 550],
  ['Durations.long4', 600],
  ['Durations.extralong1', 700],
  ['Durations.extralong2', 800],
  ['Durations.extralong3', 900],
  ['Durations.extralong4', 1000],
  ['Duration(seconds: 1, milliseconds: 500, microseconds: 2000)', 1502],
  ['const Duration(milliseconds: 150) * 2', 300],
  ['Durations.short4 + Durations.long1', 650],
])('%s lasts %i ms', (duration, durationMs) => {
  for (const code of [
    duration,
    `duration: ${duration}, curve: Curves.easeIn`,
    `PageRouteBuilder(reverseTransitionDuration: Duration.zero, transitionDuration: ${duration})`,
  ]) {
    expect(readPastedMotion(code).durationMs, code).toBe(durationMs);
  }
});

test('a duration that is a variable is left out', () => {
  for (const duration of ['widget.duration', 'Duration(milliseconds: ms)']) {
    expect(readPastedMotion(`duration: ${duration}, curve: Curves.easeIn`)).toEqual({
      design: { base: { type: 'named', name: 'easeIn' } },
    });
  }
});

test.each([
  ['SpringDescription(mass: 2, stiffness: 1_000, damping: 15)', 1000, 15],
  ['SpringDescription.withDampingRatio(mass: 4, stiffness: 100)', 100, 40],
  ['SpringDescription.withDurationAndBounce()', 157.914, 25.133],
  [
    'SpringDescription.withDurationAndBounce(duration: Durations.extralong4, bounce: -0.5)',
    39.478,
    25.133,
  ],
])('%s', (spring, stiffness, damping) => {
  const code = `ScrollSpringSimulation(${spring}, 100, 300, -400)`;
  expect(readPastedMotion(code).design.base.values).toMatchObject({
    stiffness: expect.closeTo(stiffness, 2),
    damping: expect.closeTo(damping, 2),
    velocity: -2,
  });
});

test.each([
  ['Easing.emphasized', /Flutter has no Easing.emphasized/],
  ['duration: Durations.medium5', /Flutter has no Durations.medium5/],
  ['Cubic(0.2, 0.0, 1.0)', /4 numbers, not 3/],
  ['CatmullRomCurve([Offset(0.2, 0.2), Offset(0.5, 0.9)])', /cannot read CatmullRomCurve/],
  ['curve: widget.curve', /cannot know what “widget.curve” holds/],
  ['final a = b; final b = a; CurveTween(curve: a)', /nested too deeply/],
])('refuses %s', (code, message) => {
  expect(() => readPastedMotion(code)).toThrow(message);
});
