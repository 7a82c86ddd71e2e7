/** Tells the background what this document knows of where its animations came from. */
import { MAX_TEXT_CHARS } from '../../../../core/base/limits';
import type { SourceClues } from '../../../../core/protocol/messages/source-clues';
import { safely } from '../../../bridge/safely';
import type { Inspection } from '../../inspection';
import type { Target, Targets } from '../../motion/targets';
import { loadedUrl } from '../../uplink/hint';
import { readFile, scriptUrls } from './read-file';
import { cluesOfCssRule, type FoundCssRule, readSheets } from './sheets';
import { agreementOf, findTransitionRule } from './transition-rule';

type StyleOrigin = Pick<SourceClues, 'rule' | 'inlineStyle' | 'unreadSheetUrls'>;

const asStack = (said: unknown): string | undefined =>
  typeof said === 'string' ? said.slice(0, MAX_TEXT_CHARS) : undefined;

/** Of several with one name, the last in the highest layer of the element's own tree is used. */
function findKeyframes(
  rules: FoundCssRule[],
  names: string[],
  own: Node,
): FoundCssRule | undefined {
  return rules
    .filter(({ rule }) => rule instanceof CSSKeyframesRule && names.includes(rule.name))
    .sort(
      (a, b) =>
        Number(a.isActive) - Number(b.isActive) ||
        Number(a.root === own) - Number(b.root === own) ||
        a.layerRank - b.layerRank,
    )
    .at(-1);
}

export function serveSources(inspection: Inspection, targets: Targets): void {
  const { hooks } = inspection;
  /** Frameworks put a transition in a class that they take off at its end. */
  const classesAtStart = new WeakMap<Target, string>();

  targets.onAdd((target) => {
    const { record, element } = target;
    if (record.kind === 'script') hooks.traceLoop(element, record.id);
    if (record.kind === 'css-transition')
      classesAtStart.set(target, element.getAttribute('class') ?? '');
  });

  function styleOrigin(target: Target, sheetTexts: Record<string, string>): StyleOrigin {
    const { record, element, pseudoElement, animations } = target;
    const isTransition = record.kind === 'css-transition';
    const { style } = element as HTMLElement;
    const names = animations.flatMap((each) => (each as CSSAnimation).animationName ?? []);
    if (!isTransition && names.length === 0) return {};
    const inline = isTransition && !pseudoElement ? agreementOf(style, record) : undefined;
    const inlineStyle = inline && `transition: ${style.transition || style.transitionDuration}`;
    if (inline && inline !== 'none') return { inlineStyle };

    const sheets = readSheets(inspection.roots(), sheetTexts);
    const { found, isGuess = false } = isTransition
      ? (findTransitionRule(sheets.rules, target, classesAtStart.get(target) ?? '') ?? {})
      : { found: findKeyframes(sheets.rules, names, element.getRootNode()) };
    const rule = found && !(inline && isGuess) ? cluesOfCssRule(sheets, found, isGuess) : undefined;
    return { rule, inlineStyle, unreadSheetUrls: sheets.unreadUrls };
  }

  function stackOf({ record, animations: [animation] }: Target): unknown {
    if (record.kind === 'script') return hooks.stackOfLoop(record.id);
    return record.kind === 'web-animation' && animation && hooks.stackOfAnimation(animation);
  }

  inspection.onQuestion('sourceClues', ({ id, sheetTexts }) => {
    const target = safely(() => targets.find([id])[0]);
    if (!target) return undefined;
    return {
      documentUrl: loadedUrl().replace(/#.*/s, ''),
      scriptUrls: scriptUrls(),
      stack: asStack(stackOf(target)),
      componentStack: asStack(hooks.stackOfComponent(target.element)),
      ...styleOrigin(target, sheetTexts),
    };
  });
  inspection.onQuestion('file', ({ url, cache }) => readFile(url, cache));
}
