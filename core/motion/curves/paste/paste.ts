/** Reads a curve, and its times where it has them, from whatever people copy. */
import { excerpt } from '../../../base/excerpt';
import type { Design } from '../design';
import { after, field, masked, numberField, partsOf, tidied, unquoted } from './code';
import { readCurve } from './curve';
import { findFunction } from './function';
import { libraryEase } from './library-names';
import { dartMs, findSpring } from './springs';

const MAX_PASTE_CHARS = 16_384;
const MAX_TIME_MS = 600_000;
/** `ease` goes with seconds in GSAP and Motion, and with milliseconds in anime.js. */
const MAX_LIKELY_SECONDS = 20;

export interface Pasted {
  design: Design;
  durationMs?: number;
  delayMs?: number;
}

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

/** What may follow `ease:`. A name may be that of a function elsewhere in the code. */
function readEase(given: string, code: string): Design {
  const text = unquoted(given);
  const isQuoted = text !== given.trim();
  const items = text.startsWith('[') ? partsOf(text.slice(1, -1)) : undefined;
  // A list of eases, one for each stretch, may hold lists of handles and nothing deeper.
  if (items?.[0] && /^(\[(?! ?\[)|['"a-z])/i.test(items[0])) return readEase(items[0], code);
  const path = partsOf(after(text, /^CustomEase\.create\(/, '') ?? '')[1];
  const handles =
    items?.join() ??
    after(text, /^(cubicBezier|Easing\.bezier)\(/, '') ??
    unquoted(path ?? text).replace(/^M0,0 ?C(.*)[ ,]1,1$/, (_, inner: string) =>
      inner.replace(' ', ','),
    );
  if (items || /^[\d.-]+( ?, ?[\d.e-]+)+$/.test(handles))
    return readCurve(`cubic-bezier(${handles})`);
  if (path) throw new Error('The lab reads a CustomEase of one Bézier, which has two handles.');
  const declared = /^\w+$/.test(text) && !isQuoted ? findFunction(code, text) : undefined;
  const written = declared ?? (/^function\b|=>/.test(text) ? findFunction(text) : undefined);
  if (written) return written;
  // Flutter's names come first, since a bare easeOutCubic is the gallery's too.
  const isFlutters = /^(ease|bounce|elastic)(In|Out)/.test(text) && !/(Elastic|Bounce)$/.test(text);
  const base = isFlutters ? undefined : libraryEase(text, isQuoted);
  return base ? { base } : readCurve(text);
}

/** GSAP and react-spring give each stretch between keyframes a duration of its own. */
function chainDuration(code: string): number | undefined {
  const stretches = partsOf(after(code, /\b(keyframes|to) ?: ?\[/, '') ?? '');
  return stretches.reduce((sum, each) => sum + Number(field(each, 'duration')), 0) || undefined;
}

/** An options object, or the whole call around it. */
function readOptions(code: string): Pasted | undefined {
  const key = field(code, 'ease') === undefined ? 'easing' : 'ease';
  const ease = field(code, key);
  const [duration, delay] = ['duration', 'delay'].map((name) =>
    Number.isNaN(Number(field(code, name)))
      ? undefined
      : numberField(code, name, -MAX_TIME_MS, MAX_TIME_MS),
  );
  const isGsap = /\bgsap\./.test(masked(code));
  if (ease === undefined && (duration === undefined || !/\.animate\(|\bgsap\./.test(masked(code))))
    return undefined;
  const inSeconds =
    isGsap ||
    /^import \{[^}]*\} from .(framer-)?motion/.test(code) ||
    (key === 'ease' && (duration ?? delay ?? 0) <= MAX_LIKELY_SECONDS);
  const ms = (time?: number): number | undefined => time && time * (inSeconds ? 1000 : 1);
  return {
    design: readEase(ease ?? (isGsap ? 'power1.out' : 'linear'), code),
    durationMs: ms(chainDuration(code) ?? duration),
    delayMs: ms(delay),
  };
}

const dartTime = (code: string, name: string): number | undefined =>
  dartMs(after(code, new RegExp(`\\b${name} ?[:=]`)));

function readDart(code: string): Pasted | undefined {
  const isClass = /\bextends (Curve|Animatable)\b/.test(masked(code));
  const curve = after(code, /\b(?:final|const|var|Curve) \w*[cC]urve ?=/) ?? field(code, 'curve');
  // A bare Interval has a `curve:` of its own.
  if ((!isClass && curve === undefined) || /^(const )?Interval\(/.test(code)) return undefined;
  if (!isClass && curve?.includes('=>')) return undefined;
  const custom = isClass ? findFunction(code, 'transform(?:Internal)?') : undefined;
  const design = curve === undefined ? custom : readCurve(curve, custom);
  return (
    design && { design, durationMs: dartTime(code, 'duration'), delayMs: dartTime(code, 'delay') }
  );
}

function readSpring(code: string): Pasted | undefined {
  const base = findSpring(code);
  if (!base) return undefined;
  const delay = Number(field(code, 'delay')) * (field(code, 'stiffness|type') ? 1000 : 1);
  return { design: { base }, delayMs: delay || dartTime(code, 'delay') };
}

function readCode(code: string): Pasted {
  const found = readSpring(code) ?? readDeclarations(code) ?? readDart(code) ?? readOptions(code);
  if (found) return found;
  const design = /^(export |function|const \w+ ?=)/.test(code) ? findFunction(code) : undefined;
  const value = code
    .replace(/^([\w-]+ ?:|(const|let|var|final) \w+ ?=) ?/, '')
    .replace(/ ?(!important)? ?[;,]?$/, '');
  if (!design && !value) {
    throw new Error(
      'Paste a CSS easing or transition, or code for Motion, GSAP, react-spring or Flutter.',
    );
  }
  return { design: design ?? readEase(value, code) };
}

/** Of code with several curves, it reads the first. Throws a clear `Error`. */
export function readPastedMotion(pasted: string): Pasted {
  if (pasted.length > MAX_PASTE_CHARS) {
    throw new Error(`A curve has at most ${MAX_PASTE_CHARS} characters.`);
  }
  const { design, durationMs, delayMs } = readCode(tidied(pasted));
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
