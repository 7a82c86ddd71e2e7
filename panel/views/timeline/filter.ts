/** Which nodes the timeline shows. */

import { cached } from '../../../core/base/maps';
import type { Group, Motion } from '../../../core/motion/story/nodes';
import { verbOf } from '../../../core/motion/story/verb';
import { nameOf } from '../../../core/motion/story/words';
import { isPageTraffic } from '../../../core/network/requests/kinds';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { InputRecord } from '../../../core/protocol/records/input';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { isWithin, type PickedElement } from '../../state/picking';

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
  contextIn(group: Group, above: string): string;
  keepsMotion(motion: Motion, context: string): boolean;
  keepsRequest(request: RequestRecord, context: string): boolean;
  /** For a group with nothing to show under it. */
  keepsBare(group: Group, context: string): boolean;
}

type Has<Item> = (item: Item, word: string) => boolean;

const isExclusion = (word: string): boolean => /^-[^-]/.test(word);

/** `word` is in lower case. Joining a node's fields into one text would take most of a search's time. */
const has = (field: string | undefined, word: string): boolean =>
  field !== undefined && field.length >= word.length && field.toLowerCase().includes(word);

const animationHas: Has<AnimationRecord> = (record, word) =>
  has(record.label, word) ||
  has(record.component, word) ||
  has(record.name, word) ||
  has(record.selector, word) ||
  has(record.kind, word) ||
  has(record.easing, word) ||
  record.properties.some((property) => has(property, word));

/** A verb is worked out from keyframes, which is too slow to do again at each key. */
const verbs = new WeakMap<Motion, string | undefined>();

const motionHas: Has<Motion> = (motion, word) =>
  motion.members.some((record) => animationHas(record, word)) ||
  has(
    cached(verbs, motion, () => verbOf(motion.members)),
    word,
  );

const requestHas: Has<RequestRecord> = (request, word) =>
  has(request.url, word) ||
  has(request.method, word) ||
  has(request.kind, word) ||
  has(request.operationName, word) ||
  has(String(request.status), word);

const inputHas: Has<InputRecord> = ({ selector }, word) => has(selector, word);

export function sieveOf({ text, animations, requests, resources, element }: RowFilter): Sieve {
  const terms = (text.toLowerCase().match(/\S+/g) ?? []).map((typed) => ({
    word: isExclusion(typed) ? typed.slice(1) : typed,
    isWanted: !isExclusion(typed),
  }));
  const matches = <Item>(item: Item, itemHas: Has<Item>, context: string): boolean =>
    terms.every(
      ({ word, isWanted }) => (context.includes(word) || itemHas(item, word)) === isWanted,
    );

  return {
    isSearch: element !== undefined || terms.some(({ isWanted }) => isWanted),
    contextIn: (group, above) =>
      terms.length === 0 || group.type === 'repeat'
        ? above
        : `${above} ${nameOf(group)}`.toLowerCase(),
    keepsMotion: (motion, context) =>
      animations &&
      (!element || isWithin(element, motion.main)) &&
      matches(motion, motionHas, context),
    keepsRequest: (request, context) =>
      !element &&
      (isPageTraffic(request) ? requests : resources) &&
      matches(request, requestHas, context),
    keepsBare(group, context) {
      const input = group.type === 'interaction' ? group.input : undefined;
      if (!input || !(animations && requests)) return false;
      return (!element || isWithin(element, input)) && matches(input, inputHas, context);
    },
  };
}
