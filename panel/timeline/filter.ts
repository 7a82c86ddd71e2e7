/** Which entries the timeline shows. */
import type { Group, Motion } from '../../core/interactions/entry';
import { verbOf } from '../../core/interactions/verb';
import type { AnimationRecord } from '../../core/records/animation';
import type { RequestRecord } from '../../core/records/request';
import { isPageTraffic } from '../../core/requests/kinds';
import { isWithin, type PickedElement } from '../picking';

export interface RowFilter {
  /** Words that must all be there. One that starts with "-" must not. */
  text: string;
  animations: boolean;
  requests: boolean;
  /** Documents, scripts, images and the like. */
  resources: boolean;
  /** Only what moves in this element. */
  element?: PickedElement;
}

export const DEFAULT_FILTER: RowFilter = {
  text: '',
  animations: true,
  requests: true,
  resources: false,
};

/** `context` is the words of the headings above, which a search also reads. */
interface Sieve {
  /** It asks for something, and does not only leave things out. */
  isSearch: boolean;
  keepsMotion(motion: Motion, context: string): boolean;
  keepsRequest(request: RequestRecord, context: string): boolean;
  /** For a group with nothing to show under it. */
  keepsBare(group: Group, context: string): boolean;
}

const isExclusion = (word: string): boolean => /^-[^-]/.test(word);

function animationText(record: AnimationRecord): string {
  const { label, component = '', name, selector, kind, properties, easing } = record;
  return `${label} ${component} ${name} ${selector} ${kind} ${properties.join(' ')} ${easing}`;
}

const motionText = ({ members }: Motion): string =>
  `${members.map(animationText).join(' ')} ${verbOf(members) ?? ''}`;

const requestText = ({ method, url, kind, status, operationName = '' }: RequestRecord): string =>
  `${method} ${url} ${kind} ${status} ${operationName}`;

export function sieveOf({ text, animations, requests, resources, element }: RowFilter): Sieve {
  const words = text.toLowerCase().match(/\S+/g) ?? [];

  function matches<Item>(item: Item, textOf: (item: Item) => string, context: string): boolean {
    if (words.length === 0) return true;
    const found = `${context} ${textOf(item)}`.toLowerCase();
    return words.every((word) =>
      isExclusion(word) ? !found.includes(word.slice(1)) : found.includes(word),
    );
  }

  return {
    isSearch: element !== undefined || !words.every(isExclusion),
    keepsMotion: (motion, context) =>
      animations &&
      (!element || isWithin(element, motion.main)) &&
      matches(motion, motionText, context),
    keepsRequest: (request, context) =>
      !element &&
      (isPageTraffic(request) ? requests : resources) &&
      matches(request, requestText, context),
    keepsBare(group, context) {
      const input = group.type === 'interaction' ? group.input : undefined;
      if (!input || !(animations && requests)) return false;
      return (!element || isWithin(element, input)) && matches(input, (it) => it.selector, context);
    },
  };
}
