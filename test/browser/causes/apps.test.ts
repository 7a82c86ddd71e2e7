import { describe, expect, test, vi } from 'vitest';
import { APP_ROUTES } from '../apps';
import { attach, newPage } from '../support/browser';
import { serve } from '../support/server';
import { loadFirst, WAYS } from '../support/ways';
import { readStory, type Story } from './story';

const site = serve(APP_ROUTES);
const [BEFORE, AFTER, AFTER_ZONE] = WAYS;

async function open(app: string, way) {
  const page = await newPage();
  const url = site.url(`/${app}/production/`);
  if (way.isLate) await loadFirst(page, url, way);
  const scope = await attach(page);
  if (!way.isLate) await page.goto(url);
  await page.waitForSelector('button');
  const until = (check: (story: Story) => void) =>
    vi.waitFor(
      async () => {
        const story = await readStory(scope);
        check(story);
        return story;
      },
      { timeout: 15_000 },
    );
  return { page, scope, until };
}

describe.each([BEFORE, AFTER_ZONE])('MUI, $name', (way) => {
  test('a toast follows from the response, a dialog from the click, and the spinner from nothing', async () => {
    const { page, until } = await open('mui', way);
    await page.click('#save');
    await until((story) => expect(story.whyMoved('Snackbar')).toEqual(['/api/save < click #save']));
    await page.click('#name');
    await until((story) => expect(story.whyMoved('label')).toEqual(['click #name']));
    await page.click('#open');
    const story = await until((now) =>
      expect(now.whyMoved('MuiDialog-container')).toEqual(['click #open']),
    );
    expect(story.actions).toEqual(['click #save', 'click #name', 'click #open']);
    expect(story.inputs.findLast(({ type }) => type === 'click').label).toBe('button "Open"');
    expect(story.whyMoved('CircularProgress')).toEqual(['none']);
    const ripple = story.animations.find(({ selector }) => selector.includes('Ripple'));
    expect(ripple.why).toBe('click #save');
  });
});

test('MUI: a pause for the next animation outlasts the hover, and takes the press', async () => {
  const { page, scope, until } = await open('mui', AFTER);
  // MUI keeps its own for screens with a mouse, which a headless browser may not claim to be.
  await page.addStyleTag({ content: '#open:hover { background-color: teal }' });
  await scope.pauseOnNextAnimation();
  await page.hover('#open');
  await until(({ animations }) =>
    expect(animations).toContainEqual(
      expect.objectContaining({ why: 'hover #open', state: 'finished' }),
    ),
  );
  await page.mouse.down();
  await until((story) => expect(story.whyMoved('Ripple')).toEqual(['click #open']));
  // Only a paused page can be stepped.
  await scope.step(1);
});

test('Radix: a sheet opens by a click and closes by Escape, and neither is cut', async () => {
  const { page, until } = await open('radix', AFTER);
  await page.click('#open');
  const opened = { name: 'sheet-in', why: 'click #open', state: 'finished' };
  await until(({ animations }) => expect(animations).toMatchObject([opened]));
  await page.keyboard.press('Escape');
  const closed = { name: 'sheet-out', why: 'key Escape #close', state: 'finished' };
  const story = await until(({ animations }) => expect(animations).toMatchObject([opened, closed]));
  expect(story.actions).toEqual(['click #open', 'key Escape #close']);
  expect(story.animations.map(({ cutAt }) => cutAt)).toEqual([undefined, undefined]);
});

test('Sonner: a toast follows from the response, and its exit is cut halfway', async () => {
  const { page, scope, until } = await open('sonner', AFTER);
  await page.click('#save');
  await until((story) => {
    expect(story.whyMoved('li')).toEqual(['/api/save < click #save']);
    expect(story.animations.filter(({ state }) => state !== 'finished')).toEqual([]);
  });
  await scope.clear();
  await scope.pause();
  await page.click('#dismiss');
  await scope.step(320, { frameMs: 16 });
  const { animations } = await readStory(scope);
  const exit = animations.find(({ name }) => name === 'transform');
  expect(exit).toMatchObject({
    why: 'click #dismiss',
    durationMs: 400,
    state: 'cancelled',
    unseen: 'removed',
  });
  expect(exit.cutAt).toBeCloseTo(0.49, 1);
});

describe.each([BEFORE, AFTER])('$name', (way) => {
  test('Svelte: a transition is one record, and it and a spring follow from their clicks', async () => {
    const { page, until } = await open('svelte', way);
    await page.click('#toggle');
    const transition = { kind: 'web-animation', durationMs: 500, why: 'click #toggle' };
    await until(({ animations }) => expect(animations).toMatchObject([transition]));
    await page.click('#move');
    await until(({ animations }) =>
      expect(animations).toMatchObject([transition, { kind: 'script', why: 'click #move' }]),
    );
  });

  test('react-spring: a spring follows from its click', async () => {
    const { page, until } = await open('spring', way);
    await page.click('#move');
    // It took `requestAnimationFrame` as it loaded, so a late inspection has only timing to go by.
    const why = way.isLate ? 'probably click #move' : 'click #move';
    await until(({ animations }) => expect(animations).toMatchObject([{ kind: 'script', why }]));
  });
});
