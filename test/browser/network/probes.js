// Loaded into test pages: small tools that turn what a page sees into plain values.

window.sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

window.outcome = async (work) => {
  try {
    return await work();
  } catch (error) {
    return `${error?.name}: ${error?.message ?? error}`;
  }
};

window.describeResponse = async (response) => ({
  own: Object.keys(response),
  isResponse: response instanceof Response,
  ok: response.ok,
  status: response.status,
  url: response.url,
  type: response.type,
  redirected: response.redirected,
  contentType: response.headers.get('content-type'),
  hasBody: response.body !== null,
  usedBefore: response.bodyUsed,
  text: await response.text(),
  usedAfter: response.bodyUsed,
});

/** Whether the server sees the connection close, once `quit` has had the response. */
window.closesAfter = async (quit, query = '') => {
  const key = Math.random();
  await quit(await fetch(`/endless?key=${key}&${query}`));
  for (let tries = 0; tries < 500; tries++) {
    if ((await (await fetch(`/state?key=${key}`)).json()).closed) return true;
    await sleep(20);
  }
  return false;
};

/** The rejections that nobody handled during `work`. A last one of our own marks the end. */
window.unhandledIn = async (work) => {
  const names = [];
  const { promise, resolve } = Promise.withResolvers();
  window.onunhandledrejection = (event) => {
    event.preventDefault();
    if (event.reason === 'end') resolve();
    else names.push(event.reason?.name ?? event.reason);
  };
  const result = await work();
  await sleep(100);
  // Made by syntax, since zone.js keeps the rejections of its own promises to itself.
  (async () => {
    throw 'end';
  })();
  await promise;
  return { result, names };
};

const plainValue = async (value) => {
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (value instanceof Blob) return [value.type, await value.text()];
  return value instanceof Document ? value.documentElement.outerHTML : value;
};

/** Runs an XHR to its end. How often progress is told varies, so it is left out unless asked. */
window.runXhr = async (url, options = {}) => {
  const { method = 'GET', body, type = '', before, after, progress } = options;
  const xhr = options.xhr ?? new XMLHttpRequest();
  const events = [];
  const note = (event) => {
    const line = `${event.target === xhr ? '' : 'upload '}${event.type} ${xhr.readyState} ${xhr.status}`;
    if ((progress || event.type !== 'progress') && line !== events.at(-1)) events.push(line);
  };
  const types = 'readystatechange loadstart progress load error abort timeout loadend';
  for (const name of types.split(' ')) {
    xhr.addEventListener(name, note);
    if (body) xhr.upload.addEventListener(name, note);
  }
  const ended = new Promise((resolve) => xhr.addEventListener('loadend', resolve));
  xhr.open(method, url);
  xhr.responseType = type;
  before?.(xhr);
  xhr.send(body);
  after?.(xhr);
  await ended;
  return {
    events: [...events],
    own: Object.keys(xhr),
    readyState: xhr.readyState,
    status: xhr.status,
    statusText: xhr.statusText,
    // Firefox alone keeps the URL after a failure.
    url: xhr.status && xhr.responseURL,
    contentType: xhr.getResponseHeader('Content-Type'),
    response: await plainValue(xhr.response),
    text: await outcome(() => xhr.responseText),
    xml: await outcome(() => plainValue(xhr.responseXML)),
  };
};

/** What an XHR that has been sent says to each call that comes too late. */
window.misuses = (xhr) =>
  Promise.all(
    [
      () => xhr.send(),
      () => xhr.setRequestHeader('a', 'b'),
      () => Object.assign(xhr, { withCredentials: true }).withCredentials,
      () => Object.assign(xhr, { responseType: 'text' }).responseType,
      () => xhr.overrideMimeType('text/plain'),
    ].map(outcome),
  );

window.uploadSizes = async (body) => {
  const sizes = [];
  const note = ({ type, loaded, total }) => sizes.push([type, loaded, total]);
  const before = ({ upload }) => Object.assign(upload, { onloadstart: note, onload: note });
  await runXhr('/text', { method: 'POST', body, before });
  return sizes;
};

window.linkIn = async (url) => {
  const xhr = new XMLHttpRequest();
  await runXhr(url, { xhr, type: 'document' });
  return xhr.response.querySelector('a').href;
};
