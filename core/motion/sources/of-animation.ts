/** Chooses the place that says most about an animation. */

import type { SourceClues } from '../../protocol/messages/source-clues';
import { type SourceReport, withNote } from '../../protocol/messages/source-report';
import type { AnimationRecord } from '../../protocol/records/animation';
import type { Files } from './files';
import { printed, sourceOfRule, withoutFile } from './of-css-rule';
import { sourceOfComponent, sourceOfStack } from './of-stack';

const AT_COMPONENT = 'This is where the component makes the element.';
const NO_RULE = 'No style sheet of the page has its rule any more.';

const UNKNOWN: Record<AnimationRecord['kind'], string> = {
  'css-animation': NO_RULE,
  'css-transition': NO_RULE,
  'view-transition': 'It has the browser’s own keyframes.',
  smil: 'It is written in the SVG’s markup.',
  'web-animation': 'It was made before the inspection began. Reload to find its line.',
  script:
    'No call stack was recorded for it. Either it was too brief, or its script saved the browser’s functions before the inspection began. In that case, reload the page.',
};

export async function sourceOfAnimation(
  files: Files,
  { kind }: Pick<AnimationRecord, 'kind'>,
  clues: SourceClues,
): Promise<SourceReport> {
  const { rule, inlineStyle, documentUrl } = clues;
  /** Where nothing of the page's own is behind it, its component is the nearest thing. */
  async function orComponent(report: SourceReport): Promise<SourceReport> {
    const found = await sourceOfComponent(files, clues.componentStack, clues.scriptUrls);
    if (!found) return report;
    const why = report.library ? undefined : report.note;
    const note = [why, AT_COMPONENT, found.note].filter(Boolean).join(' ');
    return { ...found, library: report.library, note };
  }

  if (rule) {
    const found =
      (await sourceOfRule(files, clues, rule)) ??
      (await orComponent({
        ...withoutFile(documentUrl, rule),
        note: 'A script builds this rule, so no file has it.',
        excerpt: printed(rule.cssText),
      }));
    return rule.isGuess
      ? withNote(found, 'This is a guess, because the element has changed since then.')
      : found;
  }
  if (inlineStyle) {
    const note = 'The transition is in the element’s style attribute.';
    return orComponent({ note, excerpt: printed(inlineStyle) });
  }
  const found = await sourceOfStack(files, clues.stack);
  if (found && !found.library) return found;
  return orComponent(found ?? { note: UNKNOWN[kind] });
}
