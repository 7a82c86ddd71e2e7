/** Chromium's false end comes by chance, so these tests set the start time that causes it. */
import { expect, test } from 'vitest';
import { attach, isFirefox, newPage } from '../support/browser';
import { serve } from '../support/server';

const site = serve();
const HTML = `<style>
  div { height: 9px; background: teal } .transition { transition: opacity 100s; opacity: 0 }
  .animation { animation: fade 100s } @keyframes fade { to { opacity: 0 } }</style>`;

async function eventsOf(kind, earlyMs) {
  const box = document.body.appendChild(document.createElement('div'));
  const heard = [];
  const next = (type) => new Promise((resolve) => box.addEventListener(kind + type, resolve));
  const frame = () => new Promise(requestAnimationFrame);
  for (const type of ['start', 'end']) box.addEventListener(kind + type, () => heard.push(type));
  getComputedStyle(box).opacity;
  box.className = kind;
  const { animation } = await next('start');
  // So slow that it is still just short of its start however late the next frame comes.
  animation.playbackRate = 1e-7;
  await animation.ready;
  animation.currentTime = -earlyMs;
  await frame().then(frame);
  animation.currentTime = 50;
  await frame().then(frame);
  animation.finish();
  await next('end');
  return heard.join(' ');
}

test.skipIf(isFirefox)('a page hears one end, and still hears a true rewind', async () => {
  const page = await newPage();
  await page.goto(site.page(`${HTML}<body>`));
  expect(await page.evaluate(eventsOf, 'transition', 0.2)).toBe('start end start end');
  await attach(page);
  for (const kind of ['transition', 'animation']) {
    expect(await page.evaluate(eventsOf, kind, 0.2)).toBe('start end');
    expect(await page.evaluate(eventsOf, kind, 20)).toBe('start end start end');
  }
});
