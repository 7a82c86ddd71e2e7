/** What the writers of JavaScript share. */

import { rounded } from '../../../base/numbers';
import { scriptName } from '../../property-names';
import { type Design, flipDesign } from '../design';
import { startsBackwards } from '../direction';
import { exportJavaScript } from './javascript-easing';
import { javaScriptString } from './page-text';
import type { Frame, Take } from './take';

/** Each value is code. One that is `false` or unset is left out. */
export type Fields = Record<string, string | number | false | undefined>;

export function object(fields: Fields): string {
  const members = Object.entries(fields).flatMap(([key, value]) =>
    value === false || value === undefined
      ? []
      : [`${/^[a-z]\w*$/i.test(key) ? key : javaScriptString(key)}: ${value}`],
  );
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

export const list = (items: (string | number)[]): string => `[${items.join(', ')}]`;

export const lines = (items: string[]): string =>
  `[\n${items.map((item) => `  ${item},\n`).join('')}]`;

export const seconds = (ms: number): number => rounded(ms / 1000, 6);

/** A library measures a spring's velocity against a number's travel, so keep text where it has one. */
export const scriptValue = (value: string, asText = false): string =>
  !asText && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value) ? value : javaScriptString(value);

export const valueFields = (frame: Frame | undefined, asText = false): Fields =>
  Object.fromEntries(
    Object.entries(frame?.values ?? {}).map(([name, value]) => [
      scriptName(name),
      scriptValue(value, asText),
    ]),
  );

const STAND_IN_FRAMES: Frame[] = [
  { offset: 0, values: { transform: 'translateX(0px)' } },
  { offset: 1, values: { transform: 'translateX(100px)' } },
];

export const framesOf = (take: Take): Frame[] => take.frames ?? STAND_IN_FRAMES;

/** The same motion, written the way that it first plays: libraries have no `direction: reverse`. */
export function forwards(take: Take): Take {
  if (!startsBackwards(take.direction)) return take;
  const frames = framesOf(take).toReversed();
  return {
    ...take,
    design: flipDesign(take.design),
    frames: frames.map(({ offset, values, design }, index) => {
      const arriving = frames[index + 1]?.design ?? design;
      return { offset: 1 - offset, values, design: arriving && flipDesign(arriving) };
    }),
  };
}

/** Gathers the imports and easing functions that go before the call. */
export class Script {
  readonly #imports = new Set<string>();
  readonly #setUp = new Set<string>();
  readonly #functions = new Map<string, string>();

  constructor(private readonly take: Take) {}

  import(name: string, from: string, setUp?: string): void {
    this.#imports.add(`import { ${name} } from '${from}';`);
    if (setUp) this.#setUp.add(setUp);
  }

  /** The name of a function that is this curve. */
  ease(design: Design): string {
    const key = JSON.stringify(design);
    let name = this.#functions.get(key);
    if (!name) {
      name = `curve${this.#functions.size > 0 ? this.#functions.size + 1 : ''}`;
      this.#functions.set(key, name);
      this.#setUp.add(exportJavaScript(design, name));
    }
    return name;
  }

  ending(call: string): string {
    const note = this.take.frames ? '' : '/* The transform stands in for your own values. */\n';
    return [[...this.#imports].join('\n'), ...this.#setUp, note + call]
      .filter(Boolean)
      .join('\n\n');
  }
}
