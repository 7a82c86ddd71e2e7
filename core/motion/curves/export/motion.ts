/** A take for Motion, once Framer Motion. */

import { rounded, significant } from '../../../base/numbers';
import { scriptName } from '../../property-names';
import type { Design } from '../design';
import { isAlternating } from '../direction';
import { exactHandles, exportCss } from './css-easing';
import {
  type Fields,
  forwards,
  framesOf,
  list,
  object,
  Script,
  scriptValue,
  seconds,
} from './script';
import { MOTION_VELOCITY, springOf } from './spring-of';
import type { Frame, Take } from './take';

/** One property's frames. At either end, no value means the element's own. */
function trackOf(frames: Frame[], property: string): Frame[] {
  const track = frames.filter(({ values }) => Object.hasOwn(values, property));
  const [first, last] = [track[0], track.at(-1)] as [Frame, Frame];
  if (first.offset > 0) track.unshift({ offset: 0, values: {}, design: frames[0]?.design });
  if (last.offset < 1) track.push({ offset: 1, values: {} });
  return track;
}

export function writeMotion(given: Take): string {
  const take = forwards(given);
  const script = new Script(take);
  script.import('animate', 'motion');
  const spring = springOf(take);
  const frames = framesOf(take);

  function ease(design: Design): string {
    const handles = exactHandles(design);
    if (!handles) return script.ease(design);
    return exportCss(design) === 'linear' ? "'linear'" : list(handles.map((x) => rounded(x, 4)));
  }

  function shapeOf(track: Frame[]): Fields {
    if (spring) {
      const velocity = significant(spring.velocity * MOTION_VELOCITY, 6) || undefined;
      const { stiffness, damping, mass } = spring;
      return { type: "'spring'", stiffness, damping, mass, velocity };
    }
    const eases = track.slice(0, -1).map(({ design }) => ease(design ?? take.design));
    return {
      duration: seconds(take.durationMs),
      times: track.length > 2 && list(track.map(({ offset }) => rounded(offset, 6))),
      // Motion may give a lone ease to the browser, which then runs it over all the keyframes.
      ease: eases.length > 1 ? list(eases) : eases[0],
    };
  }

  const values: Fields = {};
  const transitions: Fields = {};
  for (const property of new Set(frames.flatMap((frame) => Object.keys(frame.values)))) {
    const track = trackOf(frames, property);
    values[scriptName(property)] = list(
      track.map((frame) =>
        Object.hasOwn(frame.values, property)
          ? scriptValue(frame.values[property] as string, Boolean(spring?.velocity))
          : `getComputedStyle(element).getPropertyValue('${property}')`,
      ),
    );
    transitions[scriptName(property)] = object({
      ...shapeOf(track),
      delay: seconds(take.delayMs) || undefined,
      repeat: take.iterations > 1 && Math.ceil(take.iterations) - 1,
      repeatType: take.iterations > 1 && isAlternating(take.direction) && "'reverse'",
    });
  }
  const [shared, ...others] = new Set(Object.values(transitions));
  const options = others.length > 0 ? object(transitions) : shared;
  return script.ending(`animate(\n  element,\n  ${object(values)},\n  ${options},\n);`);
}
