/**
 * Scrubs script-driven motion from the values that its run kept. Styles are shown by a stand-in,
 * so the script's own stay as they are. SVG attributes have to be written, and then written back.
 */

import { cached } from '../../../../core/base/maps';
import { mixValues } from '../../../../core/motion/curves/mix-values';
import { keyframeName } from '../../../../core/motion/property-names';
import type { Inspection } from '../../inspection';
import { type Snapshot, stylesAndAttributesOf } from '../script-animations/snapshots';
import { createStandIn } from '../stand-ins';
import type { Target } from '../targets';
import type { Holder } from './holder';

interface Written {
  /** The page's own latest. */
  original: string | null;
  ours: string;
}

interface Track {
  /** Each value that changes, by `style:name` or `attribute:name`, at each of `timesMs`. */
  values: Map<string, (string | undefined)[]>;
  timesMs: number[];
  standIn: Animation;
}

function changingValues(snapshots: Snapshot[]): Track['values'] {
  const parsed = snapshots.map(({ text }) => stylesAndAttributesOf(text));
  const values: Track['values'] = new Map();
  for (const key of new Set(parsed.flatMap((snapshot) => [...snapshot.keys()]))) {
    const all = parsed.map((snapshot) => snapshot.get(key));
    if (new Set(all).size > 1) values.set(key, all);
  }
  return values;
}

/** What has begun by then, the latest first; and then what has not, the soonest first. */
const byClaim =
  (timelineMs: number) =>
  ({ record: a }: Target, { record: b }: Target): number =>
    Number(a.startMs > timelineMs) - Number(b.startMs > timelineMs) ||
    Math.abs(a.startMs - timelineMs) - Math.abs(b.startMs - timelineMs);

/** `unheard` keeps the writes that it runs out of the records. */
export function createScriptHolder(
  inspection: Inspection,
  unheard: (write: () => void) => void,
): Holder {
  const tracks = new Map<Target, Track>();
  const written = new Map<Element, Map<string, Written>>();

  function trackOf(target: Target): Track {
    const snapshots = target.snapshots?.() ?? [];
    const effect = new KeyframeEffect(target.element, null, { duration: 1, fill: 'both' });
    return {
      values: changingValues(snapshots),
      timesMs: snapshots.map(({ atMs }) => atMs),
      standIn: createStandIn(inspection, effect),
    };
  }

  function write(element: Element, name: string, ours: string): void {
    const all = written.get(element) ?? new Map<string, Written>();
    const [last, present] = [all.get(name), element.getAttribute(name)];
    const original = last?.ours === present ? last.original : present;
    written.set(element, all.set(name, { original, ours }));
    if (present !== ours) element.setAttribute(name, ours);
  }

  /** `claimed` has the values that another run on its element shows. */
  function show(target: Target, timelineMs: number, claimed: Set<string>): void {
    const { values, timesMs, standIn } = cached(tracks, target, trackOf);
    const index = Math.max(
      0,
      timesMs.findLastIndex((atMs) => atMs <= timelineMs),
    );
    const [fromMs = 0, toMs = Infinity] = timesMs.slice(index);
    const share = Math.max(0, (timelineMs - fromMs) / (toMs - fromMs));
    const keyframes: Record<string, string[]> = {};
    for (const [key, all] of values) {
      if (claimed.has(key)) continue;
      claimed.add(key);
      const from = all[index] ?? all.slice(index).find((value) => value !== undefined);
      if (from === undefined) continue;
      const to = all[index + 1] ?? from;
      const [kind, name = ''] = key.split(':');
      if (kind === 'attribute') write(target.element, name, mixValues(from, to, share));
      // The browser mixes no custom property unless it is registered.
      else if (name.startsWith('--')) keyframes[name] = Array(2).fill(mixValues(from, to, share));
      else keyframes[keyframeName(name)] = [from, to];
    }
    (standIn.effect as KeyframeEffect).setKeyframes(keyframes);
    standIn.currentTime = share;
  }

  function writeBack(): void {
    for (const [element, all] of written) {
      for (const [name, { original, ours }] of all) {
        if (element.getAttribute(name) !== ours) continue;
        if (original === null) element.removeAttribute(name);
        else element.setAttribute(name, original);
      }
    }
    written.clear();
  }

  return {
    show(targets, timelineMs) {
      const claims = new Map<Element, Set<string>>();
      unheard(() => {
        for (const target of targets
          .filter(({ snapshots }) => snapshots)
          .sort(byClaim(timelineMs))) {
          show(
            target,
            timelineMs,
            cached(claims, target.element, () => new Set()),
          );
        }
      });
    },
    async release() {
      for (const { standIn } of tracks.values()) standIn.cancel();
      tracks.clear();
      unheard(writeBack);
    },
  };
}
