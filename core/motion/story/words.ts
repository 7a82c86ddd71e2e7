/** Entries in words. All of it is plain text, much of it the page's own. */

import { formatMs } from '../../base/format';
import { hostOf } from '../../network/requests/summary';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { InputRecord } from '../../protocol/records/input';
import type { RequestRecord } from '../../protocol/records/request';
import type { Entry, Interaction, Motion, Repeat } from './entry';
import { timingOf } from './timing';
import { verbOf } from './verb';

const MAX_COMPARED = 30;
const MAX_TOLD = 3;

/** With no label, as in an old recording, the selector's last part is the element itself. */
export const elementName = ({ label, selector }: AnimationRecord | InputRecord): string =>
  label || (selector.split(/ >+ /).at(-1) as string);

/** Any text may be here: a page can ask for a malformed URL. */
const pathOf = (url: string): string => url.replace(/^[\w+.-]+:\/\/[^/?#]*/, '') || url;

export const requestName = ({ method, url, operationName }: RequestRecord): string =>
  `${method} ${operationName ?? (method === 'CONNECT' ? hostOf(url) : pathOf(url))}`;

export function inputName(input: InputRecord): string {
  const name = elementName(input);
  const pressed = name.replace(/^(button|link) (?=")/, '');
  switch (input.type) {
    case 'click':
      return `Click on ${pressed}`;
    case 'hover':
      return `Hover over ${pressed}`;
    case 'key':
      return input.key ? `${input.key} key on ${pressed}` : `Typing in ${name}`;
    case 'focus':
      return `Focus on ${name}`;
    case 'drag':
      return `Drag of ${name}`;
    case 'scroll':
      return `Scroll of ${name}`;
  }
}

/** What they all answer, if they agree. */
function shared<Item>(items: Item[], ask: (item: Item) => string | undefined): string | undefined {
  const answers = new Set(items.slice(0, MAX_COMPARED).map(ask));
  return answers.size === 1 ? [...answers][0] : undefined;
}

const motionName = ({ main, members }: Motion): string =>
  [elementName(main), verbOf(members)].filter(Boolean).join(' ');

function repeatName({ entries, members, control }: Repeat): string {
  if (control) return `${control} reacts`;
  if (members[0]?.kind === 'view-transition') return 'View transition';
  const noun =
    shared(entries, ({ main }) => elementName(main)) ??
    shared(entries, ({ main }) => elementName(main).replace(/ ?["#].*/s, '')) ??
    '';
  const verb = shared(entries, (motion) => verbOf(motion.members));
  return [`${entries.length} ×`, noun || 'element', verb].filter(Boolean).join(' ');
}

export function nameOf(entry: Entry): string {
  switch (entry.type) {
    case 'motion':
      return motionName(entry);
    case 'request':
      return requestName(entry.request);
    case 'repeat':
      return repeatName(entry);
    case 'interaction':
      return entry.input ? inputName(entry.input) : 'Page load';
    case 'loops':
      return 'Background loops';
    case 'hovers':
      return `${entry.entries.length} hovers`;
  }
}

/** How an animation was ended early, or held. A loop has no end to fall short of. */
export function fateOf(record: AnimationRecord): string | undefined {
  const { state, iterations, cutAt } = record;
  if (state !== 'cancelled') return state === 'paused' ? state : undefined;
  if (iterations === 'infinite' || record.scrollDriven) return 'stopped';
  const { activeMs, iterationMs, endMs } = timingOf(record);
  const share = cutAt ?? (endMs - activeMs) / (iterationMs * iterations);
  const percent = Math.max(0, Math.round(share * 100));
  // Removing one that has played to its end takes nothing from it.
  return percent < 100 ? `cut at ${percent}%` : undefined;
}

/** How long the user waited for the first motion, and until all was still. */
export function waitOf({ wait }: Interaction): string {
  if (!wait) return 'no motion';
  const first = `first motion ${wait.likely ? 'probably ' : ''}after ${formatMs(wait.firstMotionMs)}`;
  const isOver = Number.isFinite(wait.stillMs);
  return `${first} · ${isOver ? `all still after ${formatMs(wait.stillMs)}` : 'not still yet'}`;
}

function stepText(entry: Entry): string {
  const lengthMs = entry.endMs - entry.startMs;
  const length = Number.isFinite(lengthMs) ? `, ${formatMs(lengthMs)}` : '';
  return `${entry.likely ? 'probably ' : ''}${nameOf(entry)}${length}`;
}

/** The main thread of what followed: through a response that led on, if there is one. */
function sequelOf(entries: readonly Entry[]): string[] {
  const call = entries.find((entry) => entry.type === 'request' && entry.entries.length > 0);
  if (call?.type === 'request') return [stepText(call), ...sequelOf(call.entries)];
  // A button's own feedback is the least of what a click does.
  const others = entries.filter((entry) => !(entry.type === 'repeat' && entry.control));
  if (others.length > 0 && others.length < entries.length) return sequelOf(others);
  const more = entries.length > MAX_TOLD ? [`${entries.length - MAX_TOLD} more`] : [];
  const told = [...entries.slice(0, MAX_TOLD).map(stepText), ...more];
  return told.length > 0 ? [told.join('; ')] : [];
}

/** `Click on "Save" → POST /api/save, 412 ms → toast "Saved" slides in, 400 ms`. */
export const storyOf = (interaction: Interaction): string =>
  [nameOf(interaction), ...sequelOf(interaction.entries)].join(' → ');
