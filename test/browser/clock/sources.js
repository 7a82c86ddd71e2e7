// Every kind of motion, each going 0.1 px in a millisecond. A probe reads how many milliseconds
// its motion has played, from what is rendered where there is something rendered.
import * as THREE from 'three';
import {
  CSS2DObject,
  CSS2DRenderer,
} from '/node_modules/three/examples/jsm/renderers/CSS2DRenderer.js';

const PX = 100_000;
const MS = 1_000_000;
const KEYFRAMES = { translate: ['0px', `${PX}px`] };
const STYLE = `<style>@keyframes move { to { translate: ${PX}px } } div { animation: move ${MS}ms linear }</style><div>.</div>`;
const SVG = 'http://www.w3.org/2000/svg';

const add = (tag = 'div', fields = {}) =>
  document.body.appendChild(Object.assign(document.createElement(tag), fields));
const position = (element) => () => element.getBoundingClientRect().x * 10;
const event = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

function box(start) {
  const element = add();
  start(element);
  return position(element);
}

/** `loop` is given the function that draws. */
function drawn(loop) {
  return box((element) =>
    loop((ms) => {
      element.style.translate = `${ms / 10}px`;
    }),
  );
}

function eachFrame(work) {
  requestAnimationFrame((timestamp) => {
    work(timestamp);
    eachFrame(work);
  });
}

function fromClock(read) {
  const start = read();
  return drawn((draw) => eachFrame(() => draw(read() - start)));
}

const uncounted = {};

/**
 * Counts the calls of a 40 ms timer. On a busy machine this page's frames make every call late, so
 * `uncounted` gives the time that the count lacks. faults.test.ts judges lateness, on an empty page.
 */
function counted(name, start) {
  let [count, calledMs, excusedMs, lateMs] = [0, performance.now(), 0, 0];
  const waitedMs = () => performance.now() - calledMs;
  uncounted[name] = () => excusedMs + waitedMs();
  return drawn((draw) =>
    start(() => {
      // An interval may be early by as much as its last call was late.
      lateMs = Math.max(waitedMs() - 40, -Math.max(lateMs, 0));
      excusedMs += lateMs;
      calledMs = performance.now();
      draw(++count * 40);
    }),
  );
}

function shadow(mode) {
  const root = add().attachShadow({ mode });
  root.innerHTML = STYLE;
  return position(root.lastChild);
}

function silence() {
  const bytes = new Uint8Array(44 + 8000 * 120).fill(128);
  const header = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('RIFF....WAVEfmt ....................data'));
  const fields = {
    4: bytes.length - 8,
    16: 16,
    20: 0x10001,
    24: 8000,
    28: 8000,
    32: 0x80001,
    40: bytes.length - 44,
  };
  for (const [at, value] of Object.entries(fields)) header.setUint32(at, value, true);
  return URL.createObjectURL(new Blob([bytes], { type: 'audio/wav' }));
}

async function media(element) {
  await event(element, 'playing');
  return () => element.currentTime * 1000;
}

const lottieLayer = {
  ty: 1,
  sc: '#008080',
  sw: 8,
  sh: 4,
  ip: 0,
  op: 60_000,
  st: 0,
  ks: {
    p: {
      a: 1,
      k: [
        { t: 0, s: [0, 0, 0], i: { x: 1, y: 1 }, o: { x: 0, y: 0 } },
        { t: 60_000, s: [PX, 0, 0] },
      ],
    },
  },
};

const sources = {
  'CSS animation': () => position(add('div', { className: 'moving' })),
  'CSS animation on a pseudo-element'() {
    const element = add('div', { className: 'pseudo' });
    return () => Number.parseFloat(getComputedStyle(element, '::before').translate) * 10;
  },
  'CSS transition': () =>
    box((element) => {
      element.style.cssText = `translate: 0px; transition: translate ${MS}ms linear`;
      element.getBoundingClientRect();
      element.style.translate = `${PX}px`;
    }),
  'element.animate()': () => box((element) => element.animate(KEYFRAMES, MS)),
  'new Animation()': () =>
    box((element) => new Animation(new KeyframeEffect(element, KEYFRAMES, MS)).play()),
  'animation started by startTime': () =>
    box((element) => {
      new Animation(new KeyframeEffect(element, KEYFRAMES, MS)).startTime =
        document.timeline.currentTime;
    }),
  'animation on its own timeline': () =>
    box((element) =>
      element.animate(KEYFRAMES, {
        duration: MS,
        timeline: new DocumentTimeline({ originTime: 50 }),
      }),
    ),
  'open shadow root': () => shadow('open'),
  'closed shadow root': () => shadow('closed'),
  SMIL() {
    const svg = document.body.appendChild(document.createElementNS(SVG, 'svg'));
    svg.setAttribute('height', 4);
    svg.innerHTML = `<rect width="8" height="4"><animate attributeName="x" from="0" to="${PX}" dur="1000s"/></rect>`;
    return position(svg.firstChild);
  },
  video: () => media(add('video', { src: silence(), autoplay: true, height: 4 })),
  'audio outside the DOM'() {
    const audio = new Audio(silence());
    audio.play();
    return media(audio);
  },
  'video outside the DOM': () =>
    media(Object.assign(document.createElement('video'), { autoplay: true, src: silence() })),
  async 'same-origin frame'() {
    const frame = add('iframe', { src: '/frame' });
    await event(frame, 'load');
    return position(frame.contentDocument.querySelector('div'));
  },
  async 'srcdoc frame'() {
    const frame = add('iframe', { srcdoc: STYLE });
    await event(frame, 'load');
    return position(frame.contentDocument.querySelector('div'));
  },
  'frame made by script'() {
    const { body } = add('iframe').contentDocument;
    body.innerHTML = STYLE;
    return position(body.lastChild);
  },
  'frame written by script'() {
    const written = add('iframe').contentDocument;
    written.write(STYLE);
    written.close();
    return position(written.querySelector('div'));
  },
  'frame timestamp': () => drawn((draw) => eachFrame(draw)),
  'canvas drawn from the frame timestamp'() {
    const context = add('canvas', { width: 1, height: 1 }).getContext('2d', {
      willReadFrequently: true,
    });
    eachFrame((timestamp) => {
      context.fillStyle = `#${Math.round(timestamp).toString(16).padStart(6, '0')}`;
      context.fillRect(0, 0, 1, 1);
    });
    return () => new DataView(context.getImageData(0, 0, 1, 1).data.buffer).getUint32(0) >>> 8;
  },
  'performance.now()': () => fromClock(() => performance.now()),
  'Date.now()': () => fromClock(Date.now),
  'new Date()': () => fromClock(() => Date.parse(new Date().toISOString())),
  'Temporal.Now': () => fromClock(() => Temporal.Now.instant().epochMilliseconds),
  'document.timeline': () => fromClock(() => document.timeline.currentTime),
  'event.timeStamp': () => fromClock(() => new Event('x').timeStamp),
  setInterval: (name) => counted(name, (count) => setInterval(count, 40)),
  'chained setTimeout': (name) =>
    counted(name, function next(count) {
      setTimeout(() => [count(), next(count)], 40);
    }),
  GSAP: () => box((element) => gsap.to(element, { x: PX, duration: MS / 1000, ease: 'none' })),
  'Motion, by script': () =>
    box((element) =>
      Motion.animate(element, { x: [0, PX] }, { duration: MS / 1000, ease: 'linear' }),
    ),
  'Motion, by Web Animations': () =>
    box((element) =>
      Motion.animate(
        element,
        { transform: ['translateX(0px)', `translateX(${PX}px)`] },
        { duration: MS / 1000, ease: 'linear' },
      ),
    ),
  'anime.js': () =>
    box((element) => anime.animate(element, { x: PX, duration: MS, ease: 'linear' })),
  async Lottie() {
    const container = add();
    const animationData = {
      v: '5.7.0',
      fr: 60,
      ip: 0,
      op: 60_000,
      w: 8,
      h: 4,
      layers: [lottieLayer],
    };
    await event(lottie.loadAnimation({ container, animationData }), 'DOMLoaded');
    return position(container.querySelector('g rect'));
  },
  'three.js'() {
    const renderer = new CSS2DRenderer({ element: add() });
    renderer.setSize(8, 4);
    const camera = new THREE.OrthographicCamera(-4, 4, 2, -2, -1, 1);
    const object = new CSS2DObject(document.createElement('div'));
    const scene = new THREE.Scene().add(object);
    const mixer = new THREE.AnimationMixer(object);
    const track = new THREE.NumberKeyframeTrack('.position[x]', [0, MS / 1000], [0, PX]);
    mixer.clipAction(new THREE.AnimationClip('move', -1, [track])).play();
    const timer = new THREE.Timer();
    eachFrame(() => {
      mixer.update(timer.update().getDelta());
      renderer.render(scene, camera);
    });
    return position(object.element);
  },
  async 'Vue transition'() {
    const host = add();
    Vue.createApp(() => Vue.h(Vue.Transition, { appear: true }, () => Vue.h('div'))).mount(host);
    return position(host.firstChild);
  },
  async 'view transition'() {
    const element = add();
    element.style.viewTransitionName = 'hero';
    await document.startViewTransition(() => {
      element.style.marginLeft = `${PX}px`;
    }).ready;
    const style = getComputedStyle(document.documentElement, '::view-transition-group(hero)');
    return () => new DOMMatrix(style.transform).e * 10;
  },
};

const crossOrigin = add('iframe', { src: `//localhost:${location.port}/frame` });
const probes = {};
await event(crossOrigin, 'load');
for (const [name, start] of Object.entries(sources)) probes[name] = await start(name);
window.readProbes = (isForRate) =>
  Object.fromEntries(
    Object.entries(probes).map(([name, probe]) => [
      name,
      probe() + ((isForRate && uncounted[name]?.()) || 0),
    ]),
  );
