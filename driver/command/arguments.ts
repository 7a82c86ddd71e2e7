import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../core/base/errors';
import { sanitizedText } from '../../core/files/secrets/sanitize';
import { FILM_FORMATS, type FilmFormat, FORMAT_NAMES } from '../../core/motion/film/formats';
import { checkPlan } from '../../core/motion/film/plan';
import { FINDING_TITLES, type FindingRule } from '../../core/motion/findings/finding';
import { checkDilation } from '../../core/protocol/setting';
import { type BrowserName, checkBrowserName } from '../browsers/names';
import { checkOutput, readUrl } from './paths';
import { UsageError } from './usage';

export interface FilmRequest {
  out: string;
  format: FilmFormat;
  fps: number;
  click?: string;
  selector?: string;
}

export interface Command {
  name: 'open' | 'record' | 'film' | 'path' | 'help' | 'version';
  /** Unset for the demo. */
  url?: string;
  browser: BrowserName;
  dilation: number;
  seconds: number;
  har?: string;
  screenshot?: string;
  /** Selectors, in the order to click them. */
  clicks: string[];
  json?: boolean;
  failOn: FindingRule[];
  film?: FilmRequest;
}

const DEFAULTS: Omit<Command, 'name'> = {
  browser: 'chrome',
  dilation: 1,
  seconds: 3,
  clicks: [],
  failOn: [],
};
const FILM_DEFAULTS = { seconds: 1, fps: 60 };
const MAX_SECONDS = 24 * 60 * 60;
const OPTIONS = {
  browser: { type: 'string' },
  dilation: { type: 'string' },
  seconds: { type: 'string' },
  har: { type: 'string' },
  screenshot: { type: 'string' },
  out: { type: 'string' },
  fps: { type: 'string' },
  click: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  'fail-on': { type: 'string', multiple: true },
  selector: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The flags that only some commands take. */
const TAKEN_BY: Record<string, Command['name'][]> = {
  seconds: ['record', 'film'],
  har: ['record'],
  screenshot: ['record'],
  out: ['film'],
  fps: ['film'],
  click: ['record', 'film'],
  json: ['record'],
  'fail-on': ['record'],
  selector: ['film'],
};

/** Keeps text that is no number as it is, so that the error can quote it. */
const numberOr = (text: string): number | string =>
  text.trim() === '' || Number.isNaN(Number(text)) ? `"${text}"` : Number(text);

function readRules(lists: string[]): FindingRule[] {
  const names = lists.flatMap((list) => list.split(',')).map((name) => name.trim());
  const unknown = names.find((name) => !Object.hasOwn(FINDING_TITLES, name));
  if (unknown === undefined) return names as FindingRule[];
  const rules = Object.keys(FINDING_TITLES).join(', ');
  throw new Error(`--fail-on: "${unknown}" is not a rule. The rules are ${rules}.`);
}

function readFilm(
  flags: Partial<Record<'out' | 'fps' | 'click' | 'selector', string>>,
  seconds: number,
): FilmRequest {
  const { out, click, selector } = flags;
  if (out === undefined)
    throw new Error('"slowscope film" needs --out FILE, such as --out a.webm.');
  const endings = FORMAT_NAMES.map((name) => `.${FILM_FORMATS[name].ending}`);
  const format = FORMAT_NAMES[endings.indexOf(extname(out).toLowerCase())];
  if (!format) throw new Error(`--out: "${out}" must end in one of ${endings.join(', ')}.`);
  checkOutput('out', out);
  const fps = numberOr(flags.fps ?? String(FILM_DEFAULTS.fps)) as number;
  checkPlan({ durationMs: seconds * 1000, fps });
  return { out, format, fps, click, selector };
}

function read(args: string[]): Command {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [first] = positionals;
  const named = (['record', 'film', 'path'] as const).find((each) => each === first);
  const name = named ?? 'open';
  if (values.help) return { ...DEFAULTS, name: 'help' };
  if (values.version) return { ...DEFAULTS, name: 'version' };

  const urls = positionals.slice(named ? 1 : 0);
  const url = urls[0] === undefined || name === 'path' ? undefined : readUrl(urls[0]);
  const extra = urls[name === 'path' ? 0 : 1];
  if (extra !== undefined) throw new Error(`"${extra}" is one argument too many.`);
  for (const [flag, takers] of Object.entries(TAKEN_BY)) {
    if (flag in values && !takers.includes(name)) {
      throw new Error(
        `--${flag} goes with ${takers.map((each) => `"slowscope ${each}"`).join(' or ')}.`,
      );
    }
  }
  const dilation = numberOr(values.dilation ?? String(DEFAULTS.dilation));
  checkDilation(dilation);
  const seconds = numberOr(
    values.seconds ?? String((name === 'film' ? FILM_DEFAULTS : DEFAULTS).seconds),
  );
  if (typeof seconds !== 'number' || seconds < 0 || seconds > MAX_SECONDS) {
    throw new Error(`--seconds must be a number from 0 to ${MAX_SECONDS}, not ${seconds}.`);
  }
  const { har, screenshot, json, click: clicks = [] } = values;
  if (clicks.some((selector) => !selector.trim())) throw new Error('--click needs a selector.');
  checkOutput('har', har);
  checkOutput('screenshot', screenshot);
  return {
    name,
    url,
    browser: checkBrowserName(values.browser),
    dilation: Number(dilation),
    seconds,
    har,
    screenshot,
    clicks,
    json,
    failOn: readRules(values['fail-on'] ?? []),
    film: name === 'film' ? readFilm({ ...values, click: clicks.at(-1) }, seconds) : undefined,
  };
}

export function parseCommand(args: string[]): Command {
  try {
    return read(args);
  } catch (error) {
    throw new UsageError(sanitizedText(messageOf(error)));
  }
}
