// What must be as in a plain tab even while a rule delays or rewrites it, or the network is slowed.

const raw = (hex, type) => `/raw?hex=${hex}&type=${encodeURIComponent(type)}`;
const hexOf = (text) =>
  [...text].map((it) => it.charCodeAt(0).toString(16).padStart(2, '0')).join('');
const textOf = async (...args) => (await runXhr(...args)).text;
const eventsOf = async (...args) => (await runXhr(...args)).events;
const counted = (text) => ({
  calls: 0,
  toString() {
    this.calls++;
    return text;
  },
});
const echoed = async (options) =>
  (await runXhr('/echo', { method: 'POST', type: 'json', ...options })).response;

window.cases = {
  'an XHR from start to end': () => runXhr('/text', { method: 'POST', body: 'a' }),
  'a password is not sent unasked': async () => {
    const xhr = new XMLHttpRequest();
    xhr.open('GET', '/echo', true, 'ann', 'pw');
    await new Promise((onload) => Object.assign(xhr, { onload }).send());
    return JSON.parse(xhr.response).names.includes('authorization');
  },
  "a header's case is kept": async () =>
    (await echoed({ before: (xhr) => xhr.setRequestHeader('X-Token', 'a') })).token,
  // It is more than the log keeps of a body.
  'an upload tells its true size': () => uploadSizes(new Uint8Array(5e6)),
  'a body is taken as it is at send': async () => {
    const body = new Uint8Array([65]);
    return (await echoed({ body, after: () => body.fill(66) })).body;
  },
  'text is decoded by its mark, its XML declaration and its overridden type': async () => [
    await textOf(raw('fffee900', 'text/plain')),
    await textOf(raw(hexOf('<?xml version="1.0" encoding="windows-1252"?><a>é</a>'), 'text/xml')),
    await textOf('/latin1', { before: (xhr) => xhr.overrideMimeType('text/plain') }),
  ],
  'a broken last character is kept': () => textOf(raw('636166e9', 'text/plain; charset=utf-8')),
  "a document's links start from its own URL": () =>
    linkIn('/deep/text?type=text/html&body=<a href=b>'),
  'two equal lengths': () => eventsOf('/twice'),
  'a timeout that is set after send': () =>
    eventsOf('/hang', { after: (xhr) => Object.assign(xhr, { timeout: 60 }) }),
  'window.stop()': () => eventsOf('/hang', { after: () => window.stop() }),
  'window.stop() tells of the abort later': async () => {
    const xhr = new XMLHttpRequest();
    xhr.open('GET', '/hang');
    xhr.send();
    window.stop();
    const state = xhr.readyState;
    await new Promise((onabort) => Object.assign(xhr, { onabort }));
    return state;
  },
  'an abort from its own loadstart': () =>
    eventsOf('/hang', {
      method: 'POST',
      body: 'a',
      before(xhr) {
        // zone.js drops an abort that comes before `send` has returned, and the case would never end.
        const abort = window.Zone ? () => setTimeout(() => xhr.abort()) : () => xhr.abort();
        xhr.addEventListener('loadstart', abort);
      },
    }),
  'an abort right after send': () =>
    eventsOf('/hang', { method: 'POST', body: 'a', after: (xhr) => xhr.abort() }),
  'opened again while it is under way': async () => {
    const xhr = new XMLHttpRequest();
    xhr.open('GET', '/hang');
    xhr.send();
    return runXhr('/text', { xhr });
  },
  'misuse while it is under way, and when it is done': async () => {
    const xhr = new XMLHttpRequest();
    let during;
    await runXhr('/text', {
      xhr,
      after: () => {
        during = misuses(xhr);
      },
    });
    return [await during, await misuses(xhr)];
  },
  'shared memory is refused': () =>
    outcome(() =>
      runXhr('/echo', {
        method: 'POST',
        body: new Uint8Array(
          new WebAssembly.Memory({ shared: true, initial: 1, maximum: 1 }).buffer,
        ),
      }),
    ),
  'an upload listener that comes after send hears no more than it would': async () => {
    const heard = [];
    const xhr = new XMLHttpRequest();
    xhr.open('POST', '/echo');
    xhr.send('a');
    xhr.upload.onload = xhr.upload.onloadstart = ({ type }) => heard.push(type);
    await new Promise((onload) => Object.assign(xhr, { onload }));
    return heard;
  },
  "an XHR's arguments are turned into text once": async () => {
    const [url, value] = [counted('/echo'), counted('a')];
    await runXhr(url, { before: (xhr) => xhr.setRequestHeader('x-mark', value) });
    return [url.calls, value.calls];
  },
  'a connection that is cut while no read is pending': () =>
    outcome(async () => {
      const key = Math.random();
      const reader = (await fetch(`/broken?key=${key}`)).body.getReader();
      await reader.read();
      void fetch(`/finish?key=${key}`);
      return reader.closed.catch(({ name }) => name);
    }),
  'a connection that is cut before any read': async () => {
    const reader = (await fetch('/broken')).body.getReader();
    // Firefox's own stream tells nothing until it is first read.
    if (navigator.userAgent.includes('Firefox')) reader.read().catch(() => {});
    return reader.closed.catch(({ name }) => name);
  },
  'a polluted Object.prototype': async () => {
    const pollution = { start: 1, pull: 1, size: 1, highWaterMark: -1, transform: 1 };
    for (const [key, value] of Object.entries(pollution)) {
      Object.defineProperty(Object.prototype, key, { value, configurable: true, writable: true });
    }
    const read = await outcome(
      async () => (await (await fetch('/text')).body.getReader().read()).value.length,
    );
    for (const key in pollution) delete Object.prototype[key];
    return read;
  },
  "a fetched response's headers stay immutable": () =>
    outcome(async () => (await fetch('/text')).headers.set('a', 'b')),
};
