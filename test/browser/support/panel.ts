/** Reading what the panel shows. `scope.openPanel()` opens it in a tab. */
import { readFileSync } from 'node:fs';
import type { Frame, Page } from 'puppeteer-core';
import { expect } from 'vitest';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

/** One line for each element that breaks one of axe's rules. */
export async function axeViolations(panel: Page | Frame): Promise<string[]> {
  if (!(await panel.evaluate('!!window.axe'))) await panel.evaluate(`${AXE};0`);
  return panel.evaluate(async () =>
    (await window.axe.run(document, { resultTypes: ['violations'] })).violations.flatMap(
      ({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    ),
  );
}

export const textOf = (panel: Page | Frame, selector = 'body'): Promise<string> =>
  // biome-ignore lint/performance/useDomNodeTextContent: a test wants the text that shows.
  panel.evaluate((wanted) => document.querySelector(wanted)?.innerText ?? '', selector);

export const textsOf = (panel: Pick<Page, 'evaluate'>, selector: string): Promise<string[]> =>
  panel.evaluate(
    (wanted) => [...document.querySelectorAll(wanted)].map(({ textContent }) => textContent),
    selector,
  );

/** Those of all the matches, a line each. */
export const joinedTextOf = async (panel: Pick<Page, 'evaluate'>, selector: string) =>
  (await textsOf(panel, selector)).join('\n');

export const rowNames = (panel: Pick<Page, 'evaluate'>) =>
  textsOf(panel, '.virtual-row .timeline-name');

export const isPressed = (panel: Page, label: string) =>
  panel.$eval(`[aria-label="${label}"]`, (button) => button.ariaPressed === 'true');

export const requestNames = (panel: Page) =>
  textsOf(panel, '.net-table .virtual-row .net-name > .ellipsis');

export const fieldValue = (panel: Page, name: string) =>
  panel.evaluate((name) => document.querySelector(`[name="${name}"]`)?.value, name);

export const expectText = (panel: Page, text: string, selector = '.net-detail') =>
  expect.poll(() => textOf(panel, selector)).toContain(text);

/** A pane that opens is measured in one frame, and drawn at its new size in the next. */
export const settled = (panel: Page) =>
  panel.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  });

/** However large a body is, the document holds only a little of it. */
export async function expectLittleShown(panel: Page) {
  const { elements, chars } = await panel.$eval('main', (main) => ({
    elements: main.querySelectorAll('*').length,
    chars: [
      main.textContent,
      ...[...main.querySelectorAll('textarea')].map(({ value }) => value),
    ].join('').length,
  }));
  expect(elements).toBeLessThan(10_000);
  expect(chars).toBeLessThan(60_000);
}
