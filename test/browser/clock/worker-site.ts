/** Workers of every kind, each of which tells what it has seen when it is asked. */

const COUNTER = `
  const seen = { messages: [], ticks: 0, frames: 0 };
  const start = { now: performance.now(), date: Date.now() };
  setInterval(() => seen.ticks++, 100);
  if (self.name !== 'inner') (function draw() { requestAnimationFrame(() => { seen.frames++; draw(); }); })();
  addEventListener('message', ({ data }) => {
    if (data !== 'read') return seen.messages.push(data?.byteLength ?? data);
    postMessage({ ...seen, name, href: String(location), path: location.pathname,
      now: Math.round(performance.now() - start.now), date: Date.now() - start.date,
      moment: performance.timeOrigin + performance.now() });
  }, true);`;

export const WORKER_ROUTES = {
  '/w/counter.js': COUNTER,
  '/w/classic.js': `importScripts('counter.js');`,
  '/w/module.js': `import './counter.js';`,
  '/w/outer.js': `const inner = new Worker('classic.js', { name: 'inner' });
    onmessage = ({ data }) => inner.postMessage(data); inner.onmessage = ({ data }) => postMessage(data);`,
  '/w/data.json': '"beside the worker"',
  '/w/lazy.js': 'export default "imported"',
  '/w/relative.js': `'use strict';
    const request = new XMLHttpRequest(); request.open('GET', 'data.json', false); request.send();
    Promise.all([fetch('data.json').then((r) => r.json()), import('./lazy.js').then((m) => m.default)]).then((got) =>
      postMessage([...got, request.responseText, new Request('x').url, location.search, location.origin,
        (function () { return this; })() === undefined, Object.keys(self).filter((key) => /slow|START/i.test(key)),
        String(setTimeout), String(fetch)]));`,
  '/w/throws.js': `onmessage = () => postMessage('alive');\nthrow new TypeError('boom');`,
  '/w/bad-import.js': `postMessage('ran'); importScripts('missing.js');`,
  '/w/syntax.js': 'let let;',
  '/w/wait.js': 'onmessage = ({ data }) => setTimeout(() => postMessage(data), data);',
  '/w/closes.js': 'close()',
  '/w/paint.js': `onmessage = ({ data }) => {
    const pen = data.getContext('2d'), startMs = performance.now();
    requestAnimationFrame(function draw(nowMs) {
      pen.clearRect(0, 0, 300, 150); pen.fillRect(((nowMs - startMs) / 10) % 250, 0, 50, 50); requestAnimationFrame(draw);
    });
  };`,
  '/w/evals.js': `try { eval('1'); } catch {}`,
};

/** `make(kind)` gives a worker that has been posted to at once, and `read(worker)` asks it. */
export const WORKER_PAGE = `<script>
  const fromBlob = (options) => {
    const url = URL.createObjectURL(new Blob([${JSON.stringify(COUNTER)}], options));
    const worker = new Worker(url, { name: 'blob' });
    URL.revokeObjectURL(url);
    return worker;
  };
  const MAKERS = {
    classic: () => new Worker('/w/classic.js?v=1', { name: 'classic' }),
    module: () => new Worker(new URL('/w/module.js', location), { type: 'module', name: 'module' }),
    blob: () => fromBlob({ type: 'text/javascript' }),
    untyped: () => fromBlob(),
    data: () => new Worker('data:text/javascript,' + encodeURIComponent(${JSON.stringify(COUNTER)})),
    nested: () => new Worker('/w/outer.js'),
  };
  var strays = [], workers = {};
  function make(...kinds) {
    for (const kind of kinds) {
      const worker = (workers[kind] = MAKERS[kind]());
      const buffer = new ArrayBuffer(8);
      worker.postMessage('early');
      worker.postMessage(buffer, [buffer]);
      if (buffer.byteLength) strays.push('not detached');
      worker.addEventListener('message', ({ data }) => data.href || strays.push(data), true);
      worker.onerror = (event) => strays.push(kind + ' ' + event.message);
    }
  }
  const read = (worker) => new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); worker.postMessage('read'); });
  var readAll = async () => Object.fromEntries(await Promise.all(Object.entries(workers).map(async ([kind, worker]) => [kind, await read(worker)])));
  addEventListener('securitypolicyviolation', (event) => strays.push(event.effectiveDirective), true);
</script>`;
