/**
 * All that is said of a node, as plain data. The timeline and the command lay these words out and
 * add none of their own, so they cannot disagree.
 */
import { formatMoment, formatMs, formatNumber } from '../../base/format';
import { isOpen } from '../../network/requests/kinds';
import { shortStatus } from '../../network/requests/status';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { Interaction, Motion, Repeat, RequestNode, StoryNode } from './nodes';
import { animationName, elementName, fateOf, lastPartOf, nameOf } from './words';

const MAX_LISTED = 4;
const MAX_READ = 50;

/** What is written beside a bar. Each kind of node has only some of these. */
export interface Facts {
  /** How long it takes, or why that is unknown. */
  length?: string;
  status?: string;
  stagger?: string;
  curve?: string;
  fate?: string;
  firstMotion?: string;
  still?: string;
}

export interface Line {
  /** When it starts, in page time. */
  moment: string;
  /** Set where its cause was guessed from timing. It goes before the name. */
  doubt?: 'probably';
  name: string;
  facts: Facts;
  /** The records behind it, in the terms of the code: kinds and selectors, or a whole URL. */
  origin: string;
}

/** Naming a curve can take a fit, which the panel leaves to a worker. */
export type CurveNamer = (record: AnimationRecord) => string | undefined;

function listOf<Item>(items: readonly Item[], name: (item: Item) => string): string {
  const names = [...new Set(items.slice(0, MAX_READ).map(name))];
  return [...names.slice(0, MAX_LISTED), ...(names.length > MAX_LISTED ? ['…'] : [])].join(', ');
}

function motionFacts({ main }: Motion, curveName: CurveNamer): Facts {
  const { iterations, durationMs, scrollDriven, canvas } = main;
  const times = iterations === 'infinite' ? '∞' : formatNumber(iterations);
  const length = scrollDriven
    ? 'follows the scroll position'
    : formatMs(durationMs) + (iterations === 1 ? '' : ` × ${times}`);
  if (canvas) return { length, status: 'draws to a canvas' };
  return { length, curve: curveName(main), fate: fateOf(main) };
}

function requestFacts({ request, startMs, endMs }: RequestNode): Facts {
  if (request.held) return { length: 'held at a breakpoint' };
  const status = shortStatus(request);
  // Its host stopped first, so nobody saw when it ended.
  if (request.state === 'failed' && request.endMs === undefined) return { status };
  if (!isOpen(request)) return { length: formatMs(endMs - startMs), status };
  const length = request.imported ? 'unfinished' : request.state;
  return request.status > 0 ? { length, status } : { length };
}

function repeatFacts(repeat: Repeat, curveName: CurveNamer): Facts {
  const { startMs, endMs, staggerMs, control, children } = repeat;
  const main = children[0]?.main;
  return {
    length: Number.isFinite(endMs) ? `${formatMs(endMs - startMs)} in all` : 'running',
    stagger: staggerMs ? `stagger ${formatMs(staggerMs)}` : undefined,
    curve: main && !main.canvas && !control ? curveName(main) : undefined,
  };
}

/** How long the user waited for the first motion, and until all was still. */
function waitFacts({ wait }: Interaction): Facts {
  if (!wait) return { firstMotion: 'no motion' };
  const { likely, firstMotionMs, stillMs } = wait;
  return {
    firstMotion: `first motion ${likely ? 'probably ' : ''}after ${formatMs(firstMotionMs)}`,
    still: Number.isFinite(stillMs) ? `all still after ${formatMs(stillMs)}` : 'not still yet',
  };
}

/** The quick part of a line, which the timeline asks for at each paint. */
export function factsOf(node: StoryNode, curveName: CurveNamer): Facts {
  if (node.type === 'motion') return motionFacts(node, curveName);
  if (node.type === 'request') return requestFacts(node);
  if (node.type === 'repeat') return repeatFacts(node, curveName);
  return node.type === 'interaction' ? waitFacts(node) : {};
}

export function joinFacts(facts: Facts, separator = ' · '): string {
  const { length, status, stagger, curve, fate, firstMotion, still } = facts;
  return [length, status, stagger, curve, fate, firstMotion, still].filter(Boolean).join(separator);
}

function originOf(node: StoryNode): string {
  if (node.type === 'request') {
    const { kind, url, error } = node.request;
    return `${kind === 'other' ? '' : `${kind} `}${url}${error ? ` (${error})` : ''}`;
  }
  if (node.type !== 'motion' && node.type !== 'repeat') return '';
  const { members } = node;
  const kinds = listOf(members, ({ kind }) => kind);
  // A control's ripples and shadows are many, and its name says which it is.
  if (node.type === 'repeat' && node.control) return kinds;
  const elements = listOf(members, ({ selector }) => lastPartOf(selector));
  return `${kinds} ${listOf(members, animationName)} on ${elements}`;
}

export const lineOf = (node: StoryNode, curveName: CurveNamer, withServer = false): Line => ({
  moment: formatMoment(node.startMs),
  doubt: node.likely ? 'probably' : undefined,
  name: nameOf(node, withServer),
  facts: factsOf(node, curveName),
  origin: originOf(node),
});

function membersNote(members: AnimationRecord[]): string {
  const component = members[0]?.component;
  const names = listOf(members, animationName);
  const isShared = members.slice(0, MAX_READ).every((member) => member.component === component);
  return component && isShared ? `<${component}> ${names}` : names;
}

/** A short form of the origin, for a narrow column. A folded group says what is in it. */
export function noteOf(node: StoryNode, isFolded = false): string {
  if (node.type === 'request') {
    return isOpen(node.request) && node.request.status === 0 ? '' : shortStatus(node.request);
  }
  if (node.type === 'repeat' && node.control) {
    return listOf(node.members, (at) => /^(\w+) in /.exec(at.label)?.[1] ?? animationName(at));
  }
  if (node.type === 'motion' || node.type === 'repeat') return membersNote(node.members);
  if (!isFolded) return '';
  if (node.type === 'interaction') return `→ ${listOf(node.children, (child) => nameOf(child))}`;
  return listOf(node.children, (child) =>
    child.type === 'motion' ? elementName(child.main) : nameOf(child).replace(/^Hover over /, ''),
  );
}
