import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import type { Page } from 'puppeteer-core';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import type { Scope } from '../../../driver/puppeteer';
import { attach, sharedTabs } from '../support/browser';
import { serve } from '../support/server';
import { loadFirst, WAYS } from '../support/ways';
import { readStory } from './story';

const HTML = readFileSync(new URL('chains.html', import.meta.url), 'utf8');
let held: ServerResponse | undefined;
const site = serve({
  '/data': '{}',
  '/held': (_request, response) => {
    held = response;
  },
});

describe.each([WAYS[0], WAYS[2]])('among loops, $name', (way) => {
  const tabs = sharedTabs();
  let page: Page;
  let scope: Scope;
  const whyMoved = (...ids) =>
    expect.poll(() =>
      readStory(scope).then((story) => ids.flatMap((id) => story.whyMoved(`#${id}`))),
    );
  const whyAsked = (text) => expect.poll(async () => (await readStory(scope)).whyAsked(text));

  beforeAll(async () => {
    page = await tabs.newPage();
    if (way.isLate) await loadFirst(page, site.page(HTML), way);
    scope = await attach(page);
    if (!way.isLate) await page.goto(site.page(HTML));
    // A loop that cannot be traced is known once it has come round.
    await vi.waitUntil(
      async () =>
        (await scope.animations()).filter(({ selector }) => selector === 'div#pulse').length > 3,
      15_000,
    );
  });

  test('a click is followed through timers, frames and schedulers', async () => {
    await page.click('#timers');
    await page.click('#schedulers');
    await whyMoved('css', 'old-port', 'new-port', 'task', 'idle').toEqual([
      'click #timers',
      ...Array(4).fill('click #schedulers'),
    ]);
  });

  test('two clicks whose requests overlap each keep their own chain', async () => {
    held = undefined;
    await page.click('#slow');
    await page.click('#quick');
    await whyMoved('streamed', 'by-xhr').toEqual([
      '/data?quick < click #quick',
      '/data?xhr < /data?quick < click #quick',
    ]);
    await expect.poll(() => held).toBeDefined();
    held.writeHead(200).write('{');
    await expect
      .poll(() => scope.requests())
      .toContainEqual(expect.objectContaining({ url: site.url('/held'), status: 200 }));
    held.end('}');
    await whyMoved('toast', 'exit').toEqual(Array(2).fill('/held < click #slow'));
  });

  test('the end of an animation causes what waited for it', async () => {
    await page.click('#ends');
    await whyAsked('?last').toEqual([
      'end of #after-css < end of #two < end of #one < click #ends',
    ]);
  });

  test('a tween on a ticker that was running belongs to its click, by timing', async () => {
    await page.click('#tweens');
    await whyMoved('tween').toEqual(['probably click #tweens']);
  });

  test('a mocked response on a slowed network is a cause like any other', async () => {
    await scope.setRules([
      { match: { url: '*/mocked' }, action: { type: 'mock', status: 200, body: '{}' } },
    ]);
    await scope.setSlowNetwork(true);
    await scope.setTimeDilation(2);
    await page.click('#mocked');
    await whyMoved('by-mock').toEqual(['/mocked < click #mocked']);
  });

  test('SMIL, a view transition and its update have their cause too', async () => {
    await scope.setTimeDilation(1);
    await page.click('#kinds');
    await whyMoved('shape', 'hero').toEqual(['click #kinds', 'click #kinds']);
    await whyAsked('?update').toEqual(['click #kinds']);
  });

  test('loops have no cause, and the load has what it began', async () => {
    const story = await readStory(scope);
    for (const id of ['#spinner', '#ticked', '#pulse'])
      expect(story.whyMoved(id), id).toEqual(['none']);
    expect(new Set(story.whyAsked('?interval'))).toEqual(new Set(['none']));
    expect(new Set(story.whyAsked('?again').slice(1))).toEqual(new Set(['none']));
    expect([...story.whyAsked('?first'), ...story.whyMoved('#intro')]).toEqual(
      way.isLate ? [] : ['load', 'load'],
    );
  });
});
