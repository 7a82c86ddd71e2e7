/** The names of nodes and records. All of it is plain text, much of it the page's own. */

import { excerpt } from '../../base/excerpt';
import { formatMs } from '../../base/format';
import { hostOf } from '../../network/requests/summary';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { InputRecord } from '../../protocol/records/input';
import type { RequestRecord } from '../../protocol/records/request';
import type { Interaction, Motion, Repeat, StoryNode } from './nodes';
import { timingOf } from './timing';
import { verbOf } from './verb';

const MAX_COMPARED = 30;
const MAX_TOLD = 3;
const MAX_TITLE_CHARS = 100;
/** As Emotion, Svelte 4 and MUI's themes make them. */
const GENERATED_NAME = /^(animation-\w{5,7}|__svelte_\w+)$/;

const KINDS: Record<AnimationRecord['kind'], string> = {
  'css-animation': 'CSS animation',
  'css-transition': 'CSS transition',
  'web-animation': 'Web Animation',
  'view-transition': 'View transition',
  smil: 'SMIL animation',
  script: 'Script-driven motion',
};

/** The element itself, without the way to it. */
export const lastPartOf = (selector: string): string => selector.split(/ >+ /).at(-1) as string;

/** An old recording has no labels. */
export const elementName = ({ label, selector }: AnimationRecord | InputRecord): string =>
  label || lastPartOf(selector);

export const kindOf = (record: AnimationRecord): string =>
  record.canvas ? 'Canvas frame loop' : KINDS[record.kind];

export const animationName = (record: AnimationRecord): string =>
  record.name.replace(GENERATED_NAME, '') || record.properties.join(', ') || kindOf(record);

/** With its element, for a place where it has no row. */
export const animationTitle = (record: AnimationRecord): string =>
  excerpt(`${animationName(record)} on ${record.label || record.selector}`, MAX_TITLE_CHARS);

/** Any text may be here: a page can ask for a malformed URL. */
const pathOf = (url: string): string => url.replace(/^[\w+.-]+:\/\/[^/?#]*/, '') || url;

export function requestName(request: RequestRecord, withServer = false): string {
  const { method, url, operationName } = request;
  const server = withServer || method === 'CONNECT' ? hostOf(url) : '';
  if (operationName) return [method, server, operationName].filter(Boolean).join(' ');
  return `${method} ${server}${method === 'CONNECT' ? '' : pathOf(url)}`;
}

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

function repeatName({ children, members, control }: Repeat): string {
  if (control) return `${control} reacts`;
  if (members[0]?.kind === 'view-transition') return 'View transition';
  const noun =
    shared(children, ({ main }) => elementName(main)) ??
    shared(children, ({ main }) => elementName(main).replace(/ ?["#].*/s, '')) ??
    '';
  const verb = shared(children, (motion) => verbOf(motion.members));
  return [`${children.length} ×`, noun || 'element', verb].filter(Boolean).join(' ');
}

export function nameOf(node: StoryNode, withServer = false): string {
  switch (node.type) {
    case 'motion':
      return motionName(node);
    case 'request':
      return requestName(node.request, withServer);
    case 'repeat':
      return repeatName(node);
    case 'interaction':
      return node.input ? inputName(node.input) : 'Page load';
    case 'loops':
      return 'Background loops';
    case 'hovers':
      return `${node.children.length} hovers`;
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

function brief(node: StoryNode): string {
  const lengthMs = node.endMs - node.startMs;
  const length = Number.isFinite(lengthMs) ? `, ${formatMs(lengthMs)}` : '';
  return `${node.likely ? 'probably ' : ''}${nameOf(node)}${length}`;
}

/** The main thread of what followed: through a response that led on, if there is one. */
function sequelOf(children: readonly StoryNode[]): string[] {
  const request = children.find((node) => node.type === 'request' && node.children.length > 0);
  if (request?.type === 'request') return [brief(request), ...sequelOf(request.children)];
  // A button's own feedback is the least of what a click does.
  const others = children.filter((node) => !(node.type === 'repeat' && node.control));
  if (others.length > 0 && others.length < children.length) return sequelOf(others);
  const more = children.length > MAX_TOLD ? [`${children.length - MAX_TOLD} more`] : [];
  const told = [...children.slice(0, MAX_TOLD).map(brief), ...more];
  return told.length > 0 ? [told.join('; ')] : [];
}

/** `Click on "Save" → POST /api/save, 412 ms → toast "Saved" slides in, 400 ms`. */
export const synopsisOf = (interaction: Interaction): string =>
  [nameOf(interaction), ...sequelOf(interaction.children)].join(' → ');
