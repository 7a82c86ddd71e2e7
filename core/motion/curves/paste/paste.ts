/** Reads a curve, and its times where it has them, from whatever people copy. */
import { excerpt } from '../../../base/excerpt';
import { designCurve } from '../design';
import { after, field, masked, numberField, numberOf, partsOf, tidied, unquoted } from './code';
import { readCurve } from './curve';
import { readEase } from './ease';
import { readDart } from './flutter';
import { findFunction } from './function';
import { type Library, libraryOf, type Pasted } from './pasted';
import { readSpring } from './springs';

const MAX_PASTE_CHARS = 16_384;
const MAX_TIME_MS = 600_000;
/** For code that shows no library: `ease` goes with seconds, except in anime.js. */
const MAX_LIKELY_SECONDS = 20;

const DEFAULT_EASES: Partial<Record<Library, string>> = {
  gsap: 'power1.out',
  motion: 'easeOut',
  anime: 'out(2)',
  'react-spring': 'linear',
};

function cssMs(word = ''): number | undefined {
  const [, number, unit] = /^([+-]?(?:\d*\.)?\d+)(m?s)$/i.exec(word) ?? [];
  return unit ? Number(number) * (unit.length === 1 ? 1000 : 1) : undefined;
}

/** The first item of `transition` or `animation`, or of their longhands. */
function readDeclarations(code: string): Pasted | undefined {
  const value = (suffix: string): string | undefined =>
    field(code, `(?:transition|animation)${suffix}`)?.replace(/ ?!important$/, '');
  const shorthand = value('') ?? (/^[\w-]* ?[\d.]+m?s\b/.test(code) ? partsOf(code)[0] : undefined);
  if (shorthand?.startsWith('{')) return undefined;
  const words = partsOf(unquoted(shorthand ?? '').replace(/[,;]$/, ''), ' ');
  const [durationMs = cssMs(value('-duration')), delayMs = cssMs(value('-delay'))] = words
    .map(cssMs)
    .filter((ms) => ms !== undefined);
  const easing =
    words.find((word) => /^(linear|ease(-in|-out|-in-out)?|step-(start|end))$|\(/i.test(word)) ??
    value('-timing-function');
  if (easing === undefined && durationMs === undefined) return undefined;
  if (easing?.startsWith('var(')) {
    throw new Error(`The lab cannot know what ${excerpt(easing)} holds. Paste its value.`);
  }
  return { design: readCurve(easing ?? 'ease'), durationMs, delayMs };
}

/** GSAP and react-spring give each stretch between keyframes a duration of its own. */
function chainDuration(code: string): number | undefined {
  const stretches = partsOf(after(code, /\b(keyframes|to) ?: ?\[/, '') ?? '');
  return stretches.reduce((sum, each) => sum + Number(field(each, 'duration')), 0) || undefined;
}

/** An options object, or the whole call around it. */
function readOptions(code: string, library?: Library): Pasted | undefined {
  const key = field(code, 'ease') === undefined ? 'easing' : 'ease';
  const [duration, delay] = ['duration', 'delay'].map((name) =>
    Number.isNaN(numberOf(field(code, name)))
      ? undefined
      : numberField(code, name, -MAX_TIME_MS, MAX_TIME_MS),
  );
  const isWebAnimation = /\.animate\(/.test(masked(code));
  const unstated = library ? DEFAULT_EASES[library] : isWebAnimation ? 'linear' : undefined;
  const ease = field(code, key) ?? (duration === undefined ? undefined : unstated);
  if (ease === undefined) return undefined;
  const inSeconds = library
    ? library === 'gsap' || library === 'motion'
    : key === 'ease' && (duration ?? delay ?? 0) <= MAX_LIKELY_SECONDS;
  const ms = (time?: number): number | undefined => time && time * (inSeconds ? 1000 : 1);
  return {
    design: readEase(ease, { code, key, library }),
    durationMs: ms(chainDuration(code) ?? duration),
    delayMs: ms(delay),
  };
}

function readCode(code: string): Pasted {
  const library = libraryOf(code);
  const found =
    readSpring(code, library) ??
    readDart(code) ??
    readDeclarations(code) ??
    readOptions(code, library);
  if (found) return found;
  const design = /^(export |function|const \w+ ?=)/.test(code) ? findFunction(code) : undefined;
  const value = code
    .replace(/^([\w-]+ ?:|(const|let|var|final) \w+ ?=) ?/, '')
    .replace(/ ?(!important)? ?[;,]?$/, '');
  if (!design && (!value || /^[^=]*\{[^=]*$/.test(masked(value)))) {
    throw new Error(
      'There is no curve in this. Paste a CSS easing or transition, or code for Motion, GSAP, anime.js, react-spring or Flutter.',
    );
  }
  return { design: design ?? readEase(value, { code, library }) };
}

/** Of code with several curves, it reads the first. Throws a clear `Error`. */
export function readPastedMotion(pasted: string): Pasted {
  if (pasted.length > MAX_PASTE_CHARS) {
    throw new Error(`A curve has at most ${MAX_PASTE_CHARS} characters.`);
  }
  const { design, durationMs, delayMs } = readCode(tidied(pasted));
  // A formula that was built from odd settings fails here, and not when it is drawn.
  designCurve(design);
  if (
    [durationMs, delayMs].some((ms = 0) => Math.abs(ms) > MAX_TIME_MS) ||
    Number(durationMs) < 0
  ) {
    throw new Error(`The lab’s duration is from 0 to ${MAX_TIME_MS} ms, and its delay no longer.`);
  }
  return {
    design,
    ...(durationMs && { durationMs: Math.max(1, Math.round(durationMs)) }),
    ...(delayMs !== undefined && { delayMs: Math.round(delayMs) }),
  };
}
