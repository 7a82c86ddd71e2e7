/** A plain verb for what an element does, where its keyframes tell. */

import type { AnimationRecord } from '../../protocol/records/animation';
import { type Channels, channelsOf, degreesOf, partsOfKey } from '../curves/channels';
import { directionOf, isAlternating, startsBackwards } from '../curves/direction';

/** What a person would notice of an element at one keyframe. Unset is as at rest. */
interface Pose {
  opacity?: number;
  scale?: number;
  turnDeg?: number;
  /** Offsets, in any unit, and the larger of them that is a percentage of the element. */
  x?: number;
  y?: number;
  offsetPercent?: number;
  size?: number;
}

const FAINT = 0.05;
const MAX_RECORDS = 20;
const ACROSS = /^((margin-)?left|x|cx)$/;
const DOWN = /^((margin-)?top|y|cy)$/;
const SIZE = /^((max-)?(width|height|block-size|inline-size)|r)$/;

function addTransform(pose: Pose, channels: Channels): void {
  for (const [key, value] of channels) {
    const { name, index, unit } = partsOfKey(key);
    const part = `${name}${index}`;
    if (/^(translate0|matrix4|matrix3d12)$/.test(part)) pose.x = value;
    if (/^(translate1|matrix5|matrix3d13)$/.test(part)) pose.y = value;
    if (name === 'translate' && unit === '%') {
      pose.offsetPercent = Math.max(pose.offsetPercent ?? 0, Math.abs(value));
    }
    if (/^scale[01]$/.test(part) && (pose.scale ?? 1) === 1) {
      pose.scale = Math.abs(unit === '%' ? value / 100 : value);
    }
    if (name.startsWith('rotate')) pose.turnDeg = degreesOf(value, unit) ?? pose.turnDeg;
  }
  const [a, b] = [channels.get('matrix0'), channels.get('matrix1')];
  if (a === undefined || b === undefined) return;
  pose.scale = Math.hypot(a, b);
  pose.turnDeg = (Math.atan2(b, a) * 180) / Math.PI;
}

function addValues(pose: Pose, values: Record<string, string> = {}): void {
  for (const [property, text] of Object.entries(values)) {
    if (/^(transform|translate|scale|rotate)$/.test(property)) {
      addTransform(pose, channelsOf(property, text));
    }
    const value = Number.parseFloat(text);
    if (Number.isNaN(value)) continue;
    if (property === 'opacity') pose.opacity = value;
    else if (ACROSS.test(property)) pose.x = value;
    else if (DOWN.test(property)) pose.y = value;
    else if (SIZE.test(property)) pose.size = value;
  }
}

/** At the start, half way and at the end. A Web Animation may leave an end to the element's style. */
function posesOf(records: readonly AnimationRecord[]): [Pose, Pose, Pose] {
  const poses: [Pose, Pose, Pose] = [{}, {}, {}];
  for (const record of records) {
    const { keyframes = [] } = record;
    const backwards = startsBackwards(directionOf(record));
    for (const { offset, values } of keyframes) {
      if (offset === 0 || offset === 1)
        addValues(poses[(offset === 0) === backwards ? 2 : 0], values);
    }
    addValues(poses[1], keyframes[keyframes.length >> 1]?.values);
  }
  return poses;
}

function changeOf(from: Pose, to: Pose) {
  const by = (part: keyof Pose, rest: number, least: number): number => {
    const change = (to[part] ?? rest) - (from[part] ?? rest);
    return Math.abs(change) >= least ? change : 0;
  };
  return {
    opacity: by('opacity', 1, 0.01),
    scale: by('scale', 1, 0.005),
    turnDeg: by('turnDeg', 0, 0.5),
    x: by('x', 0, 0.1),
    y: by('y', 0, 0.1),
    size: from.size === undefined || to.size === undefined ? 0 : by('size', 0, 0.5),
  };
}

function loopVerb(from: Pose, to: Pose, returns: boolean): string | undefined {
  const { opacity, scale, turnDeg, x, y, size } = changeOf(from, to);
  if (Math.abs(turnDeg) >= 359) return 'spins';
  if (x || y) return returns ? 'moves to and fro' : 'moves';
  if (turnDeg) return returns ? 'rocks' : 'turns';
  return opacity || scale || size ? 'pulses' : undefined;
}

function onceVerb(from: Pose, to: Pose): string | undefined {
  const { opacity, scale, turnDeg, x, y, size } = changeOf(from, to);
  const isGone = (pose: Pose): boolean => (pose.opacity ?? 1) <= FAINT;
  if (size && from.size === 0) return 'expands';
  if (size && to.size === 0) return 'collapses';
  if (opacity && isGone(from) !== isGone(to)) {
    const how = scale ? 'scales' : 'fades';
    // A centred dialog is often nudged by a few percent as it scales.
    const slides = (x || y) && !(scale && from.offsetPercent && to.offsetPercent);
    return `${slides ? 'slides' : how} ${isGone(from) ? 'in' : 'out'}`;
  }
  if (x || y) {
    if ((from.offsetPercent ?? 0) >= 100 && !to.x && !to.y) return 'slides in';
    if ((to.offsetPercent ?? 0) >= 100 && !from.x && !from.y) return 'slides out';
    if (Math.abs(x) >= Math.abs(y)) return x > 0 ? 'moves right' : 'moves left';
    return y > 0 ? 'moves down' : 'moves up';
  }
  if (scale || size) return (scale || size) > 0 ? 'grows' : 'shrinks';
  if (turnDeg) return Math.abs(turnDeg) >= 359 ? 'spins' : 'turns';
  if (opacity) return opacity > 0 ? 'fades in' : 'fades';
  return undefined;
}

function paintVerb(records: readonly AnimationRecord[]): string | undefined {
  const properties = records.flatMap((record) => record.properties);
  if (properties.some((name) => /^(.*color|fill|stroke)$/.test(name))) return 'changes colour';
  return properties.some((name) => name.endsWith('shadow')) ? 'changes shadow' : undefined;
}

/** `members` are one element's, at one moment. */
export function verbOf(members: readonly AnimationRecord[]): string | undefined {
  const records = members.slice(0, MAX_RECORDS);
  if (records.some(({ canvas }) => canvas)) return 'is redrawn';
  const [from, middle, to] = posesOf(records);
  const repeats = records.every(({ iterations }) => iterations === 'infinite' || iterations > 1);
  const alternates = records.some(({ direction }) => isAlternating(direction));
  const verb = repeats ? loopVerb(from, to, alternates) : onceVerb(from, to);
  return verb ?? loopVerb(from, middle, true) ?? paintVerb(records);
}
