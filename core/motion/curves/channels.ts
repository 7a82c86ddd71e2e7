/**
 * The numbers in a CSS value, each under a key that stays the same however a library spells it:
 * `translateX(5px)` and `translate3d(5px, 0, 0)` both give `translate0px`. The page's world imports
 * this file, so it imports nothing.
 */

const TOKEN = /([a-z]\w*)\(|(-?\d*\.?\d+(?:e[+-]?\d+)?)([a-z%]*)/gi;
const STEMS = ['translate', 'scale', 'rgb'];

export type Channels = Map<string, number>;

export function channelsOf(property: string, value: string): Channels {
  const channels: Channels = new Map();
  let name = property;
  let index = 0;
  // `matchAll` copies the pattern at each call, which costs more than the matching.
  for (let token = TOKEN.exec(value); token; token = TOKEN.exec(value)) {
    const call = token[1];
    if (call) {
      name = STEMS.find((stem) => call.startsWith(stem)) ?? call;
      const axis = call.slice(name.length);
      index = axis === 'Y' ? 1 : axis === 'Z' ? 2 : 0;
    } else {
      const key = `${name}${index++}${token[3]}`;
      // A sum of values that follow one curve follows it too.
      channels.set(key, (channels.get(key) ?? 0) + Number(token[2]));
    }
  }
  return channels;
}

/** Libraries leave out what is at rest: a scale of 1, a turn of 0, the alpha of a solid colour. */
export const channelValue = (channels: Channels, key: string): number =>
  channels.get(key) ?? (/^(scale|matrix[03]$|rgb3)/.test(key) ? 1 : 0);

/** `rotate3d3deg` is the fourth number of `rotate3d()`, in degrees. */
export function partsOfKey(key: string): { name: string; index: number; unit: string } {
  const [, name = '', index, unit = ''] = /^(.*?)(\d+)([a-z%]*)$/.exec(key) ?? [];
  return { name, index: Number(index), unit };
}

/** Nothing if the unit is no angle's. */
export function degreesOf(value: number, unit: string): number | undefined {
  if (unit === 'deg') return value;
  if (unit === 'turn') return value * 360;
  if (unit === 'grad') return value * 0.9;
  return unit === 'rad' ? (value * 180) / Math.PI : undefined;
}
