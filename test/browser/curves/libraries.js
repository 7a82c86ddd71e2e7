/** Runs code that the panel wrote, with the real libraries, each on an element of its own. */
import { animated, useSpring } from '@react-spring/web';
import { gsap } from 'gsap';
import { CustomEase } from 'gsap/CustomEase';
import { animate } from 'motion';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const EXPORTS = { animate, gsap, CustomEase, useSpring };

/** The code is given only what it imports. */
function run(code, element, result = '') {
  const names = [...code.matchAll(/^import \{ (\w+) \}.*/gm)].map(([, name]) => name);
  const body = `${code.replace(/^import .*/gm, '')}\nreturn ${result}`;
  return new Function('element', ...names, body)(element, ...names.map((name) => EXPORTS[name]));
}

function start({ language, code }, index) {
  const element = document.body.appendChild(document.createElement('div'));
  if (language === 'react-spring') {
    const Box = () => createElement(animated.div, { style: run(code, undefined, 'style') });
    flushSync(() => createRoot(element).render(createElement(Box)));
    return element.firstElementChild;
  }
  if (language !== 'css') run(code, element);
  else if (code.startsWith('transition')) {
    element.style.cssText = `transform: translateX(0px); ${code}`;
    element.getBoundingClientRect();
    element.style.transform = 'translateX(100px)';
  } else {
    element.id = `box${index}`;
    document.head.appendChild(document.createElement('style')).textContent = code
      .replace('.element', `#${element.id}`)
      .replaceAll('slide', `slide${index}`);
  }
  return element;
}

/** `played` gets the time, and how far right each element is drawn. */
window.play = (cases) => {
  const elements = cases.map(start);
  const startMs = performance.now();
  window.played = [];
  requestAnimationFrame(function note() {
    const places = elements.map((each) => new DOMMatrix(getComputedStyle(each).transform).e);
    window.played.push([performance.now() - startMs, places]);
    requestAnimationFrame(note);
  });
};
window.animate = animate;
