/**
 * A stand-in is a still animation of our own, which shows its values over the page's. It has no
 * record, changes no DOM and has no events, and the page is as it was once it is cancelled.
 */
import type { Inspection } from '../inspection';

const standIns = new WeakSet<Animation>();

export const isStandIn = (animation: Animation): boolean => standIns.has(animation);

export function createStandIn({ hooks }: Inspection, effect: KeyframeEffect): Animation {
  const standIn = new Animation(effect);
  standIns.add(standIn);
  hooks.hide(standIn);
  return standIn;
}
