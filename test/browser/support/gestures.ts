/** What a person does in the panel. Each gesture waits until its target is there. */
import type { Page } from 'puppeteer-core';
import { expect, vi } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { settled, textOf } from './panel';

interface Point {
  x: number;
  y: number;
}

type Sought = { selector: string } & ({ text: string } | { name: string });

const PATIENCE_MS = 15_000;

/** Runs in the panel. */
function locate({ selector, text, name }): Point | undefined {
  const usable = [...document.querySelectorAll(selector)].filter(
    (each) => each.checkVisibility() && !each.disabled,
  );
  const element = name
    ? (usable.find((each) => each.ariaLabel === name || each.textContent.trim() === name) ??
      usable.find((each) => each.ariaLabel?.startsWith(name)))
    : usable.find((each) => each.textContent.includes(text));
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  const box = element?.getBoundingClientRect();
  return box?.width ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : undefined;
}

/** Its middle, once it has stopped moving. */
function restingPlace(panel: Page, sought: Sought): Promise<Point> {
  return vi.waitFor(async () => {
    const before = await panel.evaluate(locate, sought);
    await settled(panel);
    const place = await panel.evaluate(locate, sought);
    if (place && place.x === before?.x && place.y === before.y) return place;
    throw new Error(`Nothing is at rest for ${JSON.stringify(sought)}`);
  }, PATIENCE_MS);
}

/** The middle of the first element that matches and holds `text`. */
export const centreOf = (panel: Page, selector: string, text = '') =>
  restingPlace(panel, { selector, text });

export async function click(panel: Page, selector: string, text = '') {
  const { x, y } = await centreOf(panel, selector, text);
  await panel.mouse.click(x, y);
}

/** Clicks the button with this text or label, or else one whose label begins with it. */
export async function press(panel: Page, name: string, within = 'body') {
  const { x, y } = await restingPlace(panel, { selector: `${within} button`, name });
  await panel.mouse.click(x, y);
}

export async function drag(panel: Page, from: Point, to: Point) {
  await panel.mouse.move(from.x, from.y);
  await panel.mouse.down();
  await panel.mouse.move(to.x, to.y, { steps: 3 });
  await panel.mouse.up();
}

/** Types over a field's text, key by key. */
export async function retype(panel: Page, selector: string, text: string) {
  await panel.$eval(selector, (field) => {
    field.focus();
    field.select();
  });
  await panel.keyboard.type(text);
}

/** Presses this system's keys for Paste. On macOS, Chrome must be told the command as well. */
export async function pressPaste(panel: Page) {
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  await panel.keyboard.down(modifier);
  await panel.keyboard.press('v', { commands: ['paste'] });
  await panel.keyboard.up(modifier);
}

/** Sets each field in turn, by its name or its label. */
export async function fill(panel: Pick<Page, 'evaluate'>, fields: Record<string, string>) {
  function set(name, value) {
    const field = document.querySelector(`[name="${name}"], [aria-label="${name}"]`);
    if (!field) throw new Error(`No field "${name}"`);
    field.value = value;
    for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
  }
  for (const [name, value] of Object.entries(fields)) {
    await vi.waitFor(() => panel.evaluate(set, name, value), PATIENCE_MS);
  }
}

export const dropFile = (panel: Page, name: string, content: string | Uint8Array) =>
  panel.$eval(
    '.drop-zone',
    (zone, name, base64) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.fromBase64(base64)], name));
      // Firefox empties a `dataTransfer` that is handed to the constructor.
      const event = new Event('drop', { bubbles: true, cancelable: true });
      zone.dispatchEvent(Object.assign(event, { dataTransfer }));
    },
    name,
    Buffer.from(content).toString('base64'),
  );

export const showView = (panel: Page, view: string) => click(panel, `[data-tab="${view}"]`);

export const selectRequest = (panel: Page, name: string) =>
  click(panel, '.net-table .virtual-row .net-name', name);

/** One of the tabs of the selected request. */
export const showPart = (panel: Page, title: string) =>
  click(panel, '.net-detail [role=tab]', title);

/** Opens the details of the log's only fetch. */
export async function showRequest(scope: Scope, panel: Page, name: string) {
  // A hidden tab reports late, and until it does the wire's own row stands in for its request.
  await scope.requests();
  await showView(panel, 'network');
  await settled(panel);
  await expect.poll(() => textOf(panel, '.virtual-row')).toContain(name);
  await selectRequest(panel, name);
}

/** Fills in the rule that is open, and saves it. */
export async function saveRule(panel: Page, fields: Record<string, string>) {
  await fill(panel, fields);
  await press(panel, 'Save');
  await expect.poll(() => textOf(panel, '.rule-editor [type="submit"]')).toBe('Saved');
}
