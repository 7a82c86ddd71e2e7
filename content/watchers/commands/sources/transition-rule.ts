/**
 * The rule behind a transition. No browser tells, and the element may have changed or gone since,
 * so rules are weighed by how well they fit it and its timing, and then by the cascade.
 */

import {
  specificityOf,
  splitList,
  subjectOf,
  withoutAttributes,
  withoutStates,
} from '../../../../core/motion/sources/selectors';
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { safely } from '../../../bridge/safely';
import type { Target } from '../../motion/targets';
import type { FoundCssRule } from './sheets';

type Agreement = 'whole' | 'duration' | 'unknown' | 'none';
/** It matched with the classes of then, in some state, or only its subject is known to have. */
type Match = 'sure' | 'loose';

const PSEUDO_ELEMENT = /::(?!part|slotted)[\w-]+(?:\([^)]*\))?$/;

function covers(listed: string, property: string): boolean {
  if (listed === 'all' || listed === property) return true;
  const { style } = document.createElementNS('http://www.w3.org/1999/xhtml', 'p');
  style.setProperty(listed, 'inherit');
  return style.getPropertyValue(property) !== '';
}

const toMs = (time: string): number => Number.parseFloat(time) * (time.endsWith('ms') ? 1 : 1000);

/** Nothing if these declarations do not make that property transition. */
export function agreementOf(
  style: CSSStyleDeclaration,
  { name, durationMs, easing }: PageAnimation,
): Agreement | undefined {
  const listOf = (part: string): string[] =>
    splitList(style.getPropertyValue(`transition-${part}`));
  const [properties, durations] = [listOf('property'), listOf('duration')];
  // A shorthand with a variable in it has no parts until it is used.
  if (properties.length + durations.length === 0)
    return style.getPropertyValue('transition') ? 'unknown' : undefined;
  const index = properties.findLastIndex((listed) => covers(listed, name));
  if (index < 0 && properties.length > 0 && !properties.join().includes('var(')) return undefined;
  const own = (list: string[]): string => list[Math.max(index, 0) % list.length] ?? '';
  const givenMs = toMs(own(durations));
  if (Number.isNaN(givenMs)) return 'unknown';
  if (Math.abs(givenMs - durationMs) > 0.5) return 'none';
  return own(listOf('timing-function')) === easing ? 'whole' : 'duration';
}

/** A selector that reaches out of its tree, as one that `matches` takes. */
function acrossRoots(selector: string, element: Element, root: Node): string | undefined {
  if (root instanceof ShadowRoot && root.host === element) {
    const host = /^:host(?:\((.*)\))?$/.exec(selector);
    return host ? (host[1] ?? '*') : undefined;
  }
  const [, kind, inner] = /::(part|slotted)\((.*)\)$/.exec(selector) ?? [];
  if (kind === 'part') return `[part~="${inner}"]`;
  if (kind === 'slotted') return element.assignedSlot?.getRootNode() === root ? inner : undefined;
  return !element.isConnected || element.getRootNode() === root ? selector : undefined;
}

/** `classes` is the element's attribute as the transition began. */
export function findTransitionRule(
  rules: FoundCssRule[],
  { element, pseudoElement = '', record }: Target,
  classes: string,
): { found: FoundCssRule; isGuess: boolean } | undefined {
  // In a document with no window, a copy loads nothing and runs no constructor.
  const asItWas = document.implementation.createHTMLDocument().importNode(element);
  asItWas.setAttribute('class', classes);
  const fits = (subject: Element, selector: string): boolean =>
    safely(() => subject.matches(selector)) ?? false;

  function matchOf(written: string, root: Node): Match | undefined {
    if ((PSEUDO_ELEMENT.exec(written)?.[0] ?? '') !== pseudoElement) return undefined;
    const bare = written.replace(PSEUDO_ELEMENT, ':where(*)');
    const selector = acrossRoots(bare, element, root);
    if (!selector) return undefined;
    const stateless = withoutStates(selector);
    const didSubjectFit = fits(asItWas, withoutAttributes(subjectOf(stateless)));
    if (fits(asItWas, stateless) || (didSubjectFit && fits(element, stateless))) return 'sure';
    return didSubjectFit ? 'loose' : undefined;
  }

  const weighed = rules.flatMap((found, order) => {
    const { style, selector, root, isActive, layerRank } = found;
    const agreement = style && agreementOf(style, record);
    if (!agreement) return [];
    return splitList(selector).flatMap((written) => {
      const match = matchOf(written, root);
      const isTimed = agreement === 'whole' || agreement === 'duration';
      const isSure = match === 'sure' && isActive;
      if (!match || !(isSure || isTimed)) return [];
      const weights = [
        agreement !== 'none',
        isSure,
        agreement !== 'duration',
        style.getPropertyPriority('transition-duration') === 'important',
        layerRank,
        specificityOf(written),
        order,
      ].map(Number);
      return { found, isGuess: !isSure, weights };
    });
  });
  const compare = (a: number[], b: number[]): number =>
    a.map((weight, index) => weight - (b[index] as number)).find(Boolean) ?? 0;
  return weighed.sort((a, b) => compare(a.weights, b.weights)).at(-1);
}
