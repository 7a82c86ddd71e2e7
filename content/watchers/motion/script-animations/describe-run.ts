/** Turns a run's strings into its properties, and the progress of the number that changes most. */
import { type Channels, channelsOf, channelValue } from '../../../../core/motion/curves/channels';
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { progressOf, share } from '../progress';
import { type Moment, type Run, type Sample, samplesOf } from './run';

type Description = Pick<
  PageAnimation,
  'name' | 'properties' | 'startMs' | 'durationMs' | 'samples' | 'keyframes'
>;

/** The leading channel's value at one moment, and the text that it was read from. */
interface Reading {
  atMs: number;
  value: number;
  text: string;
}

/** One number inside a property, and how much it moves. */
interface Channel {
  property: string;
  key: string;
  score: number;
}

const DECLARATION = /(?:^|;)\s*([\w-]{1,99}):\s*([^;]{1,400})/g;
const PROBES = 16;
const MAX_RUN_PROPERTIES = 40;

function declarations(text: string): Map<string, string> {
  const found = new Map<string, string>();
  for (let match = DECLARATION.exec(text); match; match = DECLARATION.exec(text)) {
    found.set(match[1] as string, match[2] as string);
  }
  return found;
}

/** The survey and the readings parse the same samples, and a crowd's runs are often alike. */
const MAX_REMEMBERED = 200;
const parsedValues = new Map<string, Channels>();

function parseValue(property: string, value: string): Channels {
  const key = `${property}:${value}`;
  if (parsedValues.size > MAX_REMEMBERED) parsedValues.clear();
  const channels = parsedValues.get(key) ?? channelsOf(property, value);
  parsedValues.set(key, channels);
  return channels;
}

/** The properties that move, each with its liveliest channel, the liveliest of all first. */
function survey(samples: Sample[]): Channel[] {
  const stride = Math.ceil(samples.length / PROBES);
  const probes = samples
    .filter((_, index) => index % stride === 0)
    .map(({ text }) => declarations(text));
  const moving: Channel[] = [];
  for (const property of new Set(probes.flatMap((probe) => [...probe.keys()]))) {
    const texts = probes.flatMap((probe) => probe.get(property) ?? []);
    if (new Set(texts).size < 2) continue;
    const parsed = texts.map((text) => parseValue(property, text));
    for (const key of new Set(parsed.flatMap((channels) => [...channels.keys()]))) {
      const values = parsed.map((channels) => channelValue(channels, key));
      const changes = values.filter((value, index) => index && value !== values[index - 1]).length;
      const range = Math.max(...values) - Math.min(...values);
      // Colours are rounded, and some libraries mix them in another space, so they lose a tie.
      const tieBreak = (key.startsWith('rgb') ? 0.1 : 0.9) * (range / (range + 1));
      if (changes > 1) moving.push({ property, key, score: changes + tieBreak });
    }
  }
  return moving.sort((a, b) => b.score - a.score);
}

const speeds = (points: Reading[]): number[] =>
  points.slice(1).map(({ atMs, value }, index) => {
    const earlier = points[index] as Reading;
    return (value - earlier.value) / Math.max(atMs - earlier.atMs, 0.1);
  });

const roughness = (points: Reading[]): number =>
  speeds(points).reduce(
    (sum, speed, index, all) => sum + Math.abs(speed - (all[index - 1] ?? speed)),
    0,
  );

/** Drops the writes that set the stage or clear it, which are no part of the motion. */
function trim(points: Reading[]): void {
  for (; points.length > 3; points.shift()) {
    const [a, b, c] = points as [Reading, Reading, Reading];
    const gapMs = c.atMs - b.atMs;
    const ratio = (b.value - a.value) / (c.value - b.value);
    const waited = b.atMs - a.atMs > 2 * gapMs;
    if (
      a.text === b.text ||
      (waited ? !(ratio > 0 && ratio < 4) : c.value !== b.value && Math.abs(ratio) > 6)
    )
      continue;
    // It left that value about as long before the next as its speed implies.
    if (waited) a.atMs = Math.max(a.atMs, b.atMs - gapMs * ratio);
    break;
  }
  const all = speeds(points).map(Math.abs);
  if (points.length > 3 && (all.pop() as number) > 5 * Math.max(...all)) points.pop();
}

/** Of the samples that share a moment on that clock, the last counts. */
function readingsOf(samples: Sample[], clock: keyof Moment): Reading[] {
  const readings: Reading[] = [];
  for (const { at, value = Number.NaN, text } of samples) {
    const atMs = at[clock];
    if (atMs <= (readings.at(-1)?.atMs ?? -Infinity)) readings.pop();
    if (Number.isFinite(value)) readings.push({ atMs, value, text });
  }
  return readings;
}

/** Nothing until some number has changed twice. */
export function describeRun(run: Run): Description | undefined {
  const all = samplesOf(run);
  // The first may be from long before the run.
  const moving = survey(all.length > 3 ? all.slice(1) : all);
  if (!moving[0]) return undefined;
  const { property, key } = moving[0];
  const leader = property + key;
  for (const sample of all) {
    if (leader === run.leader && sample.value !== undefined) continue;
    const text = declarations(sample.text).get(property);
    sample.value = text ? channelValue(parseValue(property, text), key) : Number.NaN;
  }
  run.leader = leader;

  const byFrame = readingsOf(all, 'frameMs');
  const byClock = readingsOf(all, 'nowMs');
  const points = roughness(byClock) < roughness(byFrame) ? byClock : byFrame;
  trim(points);

  const first = points[0] as Reading;
  const last = points.at(-1) as Reading;
  const { goal, ...progress } = progressOf(points);
  if (last.atMs <= first.atMs || goal.value === first.value) return undefined;
  run.snapshots = points;
  const properties = [...new Set(moving.map((channel) => channel.property))].slice(
    0,
    MAX_RUN_PROPERTIES,
  );
  return {
    name: properties.join(', '),
    properties,
    ...progress,
    keyframes: [...new Set([first, goal, last])].map(({ atMs, text }) => ({
      offset: share(atMs - first.atMs, last.atMs - first.atMs),
      easing: 'linear',
      values: Object.fromEntries(
        [...declarations(text)].filter(([name]) => properties.includes(name)),
      ),
    })),
  };
}
