/** A view transition runs up to five animations for each name. They make one record. */

import { append } from '../../../../core/base/maps';
import type {
  Box,
  KeyframeRecord,
  PageAnimation,
} from '../../../../core/protocol/records/animation';
import { safely } from '../../../bridge/safely';

export interface TransitionPart {
  name: string;
  /** The group is the part that moves and resizes. The others fade. */
  isGroup: boolean;
}

export function transitionPart(pseudoElement: string | null): TransitionPart | undefined {
  const [, part, name] = /^::view-transition-([a-z-]+)\((.*)\)$/.exec(pseudoElement ?? '') ?? [];
  return name === undefined ? undefined : { name, isGroup: part === 'group' };
}

function boxOf({
  width = '',
  height = '',
  transform = 'none',
}: KeyframeRecord['values']): Box | undefined {
  const { e: x, f: y } = new DOMMatrix(transform);
  const box = { x, y, width: Number.parseFloat(width), height: Number.parseFloat(height) };
  return Number.isFinite(box.width + box.height) ? box : undefined;
}

/** The browser writes only the first keyframe. The last is the group's own style, which is the new box. */
export function boxesOf(
  keyframes: KeyframeRecord[] = [],
): Pick<PageAnimation, 'fromBox' | 'toBox'> {
  const [fromBox, toBox] = [keyframes[0], keyframes.at(-1)].map((keyframe) =>
    safely(() => boxOf(keyframe?.values ?? {})),
  );
  return { fromBox, toBox };
}

/** The visible elements that bear each name now. The transition goes to the last. */
export function namedElements(): Map<string, Element[]> {
  const named = new Map<string, Element[]>();
  for (const element of document.querySelectorAll('*')) {
    const name = getComputedStyle(element).getPropertyValue('view-transition-name');
    if (name !== 'none' && element.checkVisibility()) append(named, name, element);
  }
  return named;
}
