import { rounded } from '../../../base/numbers';
import { type Curve, sampleCurve } from '../curve';
import { type Design, designCurve } from '../design';
import { isAlternating } from '../direction';
import { GSAP_EASES } from '../paste/gsap';
import { exactHandles } from './css-easing';
import { forwards, framesOf, lines, object, Script, seconds, valueFields } from './script';
import type { Take } from './take';

let curves: [name: string, curve: Curve][] | undefined;

function gsapName(design: Design): string | undefined {
  curves ??= [...GSAP_EASES].map(([name, base]) => [name, designCurve({ base })]);
  const points = sampleCurve(designCurve(design), 97);
  return curves.find(([, curve]) => points.every(([t, y]) => Math.abs(curve(t) - y) < 1e-6))?.[0];
}

export function writeGsap(given: Take): string {
  const take = forwards(given);
  const script = new Script(take);
  script.import('gsap', 'gsap');

  function ease(design: Design): string {
    const name = gsapName(design);
    if (name) return `'${name}'`;
    const handles = exactHandles(design);
    if (!handles) return script.ease(design);
    script.import('CustomEase', 'gsap/CustomEase', 'gsap.registerPlugin(CustomEase);');
    return `CustomEase.create('', '${handles.map((value) => rounded(value, 4)).join(', ')}')`;
  }

  const frames = framesOf(take);
  const from = frames.find(({ offset }) => offset === 0);
  const later = frames.filter(({ offset }) => offset > 0);
  const repeats = {
    delay: seconds(take.delayMs) || undefined,
    repeat:
      take.iterations > 1 && (take.iterations === Infinity ? -1 : Math.ceil(take.iterations) - 1),
    yoyo: take.iterations > 1 && isAlternating(take.direction) && 'true',
  };
  const tween = frames[0]?.design
    ? {
        keyframes: lines(
          later.map((frame, index) => {
            const before = later[index - 1] ?? from;
            return object({
              ...valueFields(frame),
              duration: seconds((frame.offset - (before?.offset ?? 0)) * take.durationMs),
              ease: ease((before ?? frame).design ?? take.design),
            });
          }),
        ).replaceAll('\n', '\n  '),
      }
    : {
        ...valueFields(later[0] ?? from),
        duration: seconds(take.durationMs),
        ease: ease(take.design),
      };
  const method = later.length === 0 ? 'from' : from ? 'fromTo' : 'to';
  const args = [
    'element',
    method === 'fromTo' && object(valueFields(from)),
    object({ ...tween, ...repeats }),
  ].filter(Boolean);
  return script.ending(`gsap.${method}(\n${args.map((arg) => `  ${arg},\n`).join('')});`);
}
