/** The entry inside a slowed worker. It is bundled by itself, and runs before the worker's script. */
import { listen } from '../../../bridge/listen';
import { NativePromise } from '../../../bridge/natives';
import { hidePatches, patchWindowMethod } from '../../patch';
import { type FromWorker, hearOurs, type ToWorker, type WorkerStart } from '../messages';
import { keepAddress } from './address';
import { installWorkerClock } from './clock';
import { runOwnScript } from './own-script';

declare const WORKER_START: WorkerStart;

const { token, url, importUrl } = WORKER_START;
const { signal } = new AbortController();
const post = postMessage.bind(window) as (message: unknown) => void;
const tell = (message: FromWorker): void => post({ [token]: message });

hidePatches(signal);
keepAddress(signal, url);
const carryOut = installWorkerClock(signal, WORKER_START, tell);

let turn = NativePromise.resolve();
hearOurs<ToWorker>(window, token, (order) => {
  turn = turn.then(() => carryOut(order)).catch(() => {});
});
patchWindowMethod(signal, 'close', (proceed) => {
  tell({ type: 'closed' });
  proceed();
});
// A worker from a file has its own policy. Made from a blob, it has the page's.
if (url.startsWith('http'))
  listen(window, 'securitypolicyviolation', (event) => {
    if ((event as SecurityPolicyViolationEvent).disposition === 'enforce')
      tell({ type: 'news', news: 'restricted', url });
  });

// A module's imports have all been fetched by the time that this, the first of them, runs.
tell({ type: !importUrl || runOwnScript(importUrl) ? 'loaded' : 'failed' });
