/** Reads one ease of a script: a name, a list of handles, a call or a function. */
import { type Base, type Design, flipDesign } from '../design';
import { callOf, numberOf, partsOf, unquoted } from './code';
import { baseOfCss, bezierOf, namedBase, readCurve, spliced } from './curve';
import { findFunction } from './function';
import { customEase, gsapEase } from './gsap';
import { animeEase, motionEase, pennerEase, svelteEase } from './library-names';
import type { Library } from './pasted';

/** Where the ease stands. */
export interface Setting {
  /** All that was pasted. A name may be that of a function elsewhere in it. */
  code: string;
  key?: 'ease' | 'easing';
  library?: Library;
}

const MAX_CALLS = 10;

/** The functions that Motion, anime.js, react-spring and React Native make an ease with. */
function readCall(name: string, args: string[], setting: Setting): Design | undefined {
  const [first = '', second = ''] = args;
  if (name === 'cubicBezier' || name === 'Easing.bezier') {
    return { base: bezierOf(args.length > 0 ? args : ['0.5', '0', '0.5', '1']) };
  }
  if (name === 'reverseEasing') return flipDesign(readEase(first, setting));
  if (name === 'mirrorEasing') {
    const half = readEase(first, setting);
    return { base: spliced(half, 0.5, flipDesign(half)) };
  }
  if (name === 'irregular') throw new Error('irregular() makes a new random curve each time.');
  if (name === 'steps' && args.length <= 2) {
    const term = unquoted(second)
      .replace(/^true$/, 'start')
      .replace(/^false$/, 'end');
    return { base: baseOfCss(`steps(${first || 10}${term && `, ${term}`})`) };
  }
  // anime.js puts a stop with no percentage at its share of the list, whatever its neighbours have.
  if (name === 'linear' && args.some((arg) => arg !== unquoted(arg))) {
    const stops = args.map((arg, index) => {
      const [value, percent] = unquoted(arg).split(' ');
      const share = index / (args.length - 1);
      return `${value} ${(share % 1 > 0 && percent) || `${share * 100}%`}`;
    });
    return { base: baseOfCss(`linear(${stops.join(', ')})`) };
  }
  return undefined;
}

function readName(given: string, isQuoted: boolean, { key, library }: Setting): Base | undefined {
  const name = given.replace(/^(easings?|eases)\./, '');
  // With nothing around it, a name is the gallery's and steps() is CSS.
  const isBare = !key && !library && name === given;
  const inGallery = isBare ? namedBase(name) : undefined;
  if (inGallery) return inGallery;
  if (name.startsWith('steps(') && !(library ? library === 'gsap' : key === 'ease')) {
    return undefined;
  }
  if (library === 'anime' && /^ease\w+(Back|Elastic|Expo)\b/.test(name)) {
    throw new Error(
      'The lab has the curves of anime.js 4, and this name is from an earlier version. Record it, and open its row in the lab.',
    );
  }
  // Motion and Svelte both have a backOut. Svelte's is a function, and follows `easing:`.
  const isMotions = library ? library === 'motion' : isQuoted || key === 'ease';
  return (
    (isMotions || name === 'anticipate' ? motionEase(name) : undefined) ??
    svelteEase(name) ??
    pennerEase(name) ??
    animeEase(name) ??
    gsapEase(name) ??
    namedBase(name)
  );
}

/** Throws a clear `Error`. */
export function readEase(given: string, setting: Setting): Design {
  const typeless = given.trim().replace(/ as (const|\w+|\[[\w, ]*\])$/, '');
  const text = unquoted(typeless);
  const isQuoted = text !== typeless;
  if (text.startsWith('[')) {
    const items = partsOf(text.slice(1, -1));
    // A list of eases, one for each stretch, may hold lists of handles and nothing deeper.
    const isOfEases = items[0] && /^(\[(?! ?\[)|['"a-z])/i.test(items[0]);
    return isOfEases ? readEase(items[0] as string, setting) : { base: bezierOf(items) };
  }
  const parts = partsOf(text);
  if (parts.length > 1 && parts.every((part) => !Number.isNaN(numberOf(part)))) {
    return { base: bezierOf(parts) };
  }
  if (/^M ?0/.test(text)) return { base: customEase(text) };
  const declared = /^\w+$/.test(text) && !isQuoted ? findFunction(setting.code, text) : undefined;
  const written = declared ?? (/^function\b|=>/.test(text) ? findFunction(text) : undefined);
  if (written) return written;
  if (text.split('Easing(').length > MAX_CALLS) throw new Error('This ease is nested too deeply.');
  const call = callOf(text.replace(/^(easings?|eases)\./, ''));
  // In quotes, steps() is CSS or GSAP's.
  const isFunction = call && !(isQuoted && call.name === 'steps');
  const made = isFunction ? readCall(call.name, call.args, { ...setting, key: 'ease' }) : undefined;
  if (made) return made;
  const base = readName(text, isQuoted, setting);
  return base ? { base } : readCurve(text);
}
