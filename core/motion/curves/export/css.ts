/** A take as a style sheet's `transition`, or its `animation` and `@keyframes`. */

import { rounded } from '../../../base/numbers';
import { exportCss } from './css-easing';
import { cssValue, keyframesName } from './page-text';
import type { Frame, Take } from './take';

function keyframeRule({ offset, values, design }: Frame, common: string): string {
  const declarations = Object.entries(values).map(
    ([name, value]) => `${name}: ${cssValue(value)};`,
  );
  const easing = design && offset < 1 ? exportCss(design) : common;
  if (easing !== common) declarations.push(`animation-timing-function: ${easing};`);
  return `  ${rounded(offset * 100, 4)}% { ${declarations.join(' ')} }`;
}

export function writeCss(take: Take): string {
  const { frames, delayMs, iterations, direction } = take;
  const easing = exportCss(frames?.[0]?.design ?? take.design);
  const timing = `${take.durationMs}ms ${easing}${delayMs ? ` ${delayMs}ms` : ''}`;
  if (take.isTransition || (!frames && iterations === 1)) {
    const properties = take.properties.length > 0 ? take.properties : ['all'];
    return `transition: ${properties.map((name) => `${name} ${timing}`).join(',\n  ')};`;
  }
  const name = keyframesName(take.name);
  const words = [
    name,
    timing,
    iterations !== 1 && (iterations === Infinity ? 'infinite' : iterations),
    direction !== 'normal' && direction,
    take.fill,
  ].filter((word) => word !== false && word !== undefined);
  const rule = `.element {\n  animation: ${words.join(' ')};\n}`;
  if (!frames) return rule;
  const rules = frames.map((frame) => keyframeRule(frame, easing));
  return `${rule}\n\n@keyframes ${name} {\n${rules.join('\n')}\n}`;
}
