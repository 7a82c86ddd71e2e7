import { afterEach, expect, test, vi } from 'vitest';
import { JobWorker, serveJobs, transfer } from '../../core/base/job-worker';

afterEach(() => vi.unstubAllGlobals());

/** The two ends of a message channel stand for a worker and its global scope. */
function start(jobs, offered = {}) {
  const { port1, port2 } = new MessageChannel();
  vi.stubGlobal('postMessage', port2.postMessage.bind(port2));
  vi.stubGlobal('addEventListener', port2.addEventListener.bind(port2));
  const page = serveJobs(jobs);
  const thread = Object.assign(port1, { terminate: vi.fn(() => port1.close()) });
  return { page, thread, worker: new JobWorker(thread, offered) };
}

const forEver = () => new Promise(() => {});

test('a job reports its progress, asks the page, and gives its result', async () => {
  const shares = [];
  const { page, worker } = start(
    {
      async add(number) {
        page.progress.asEvent(0.5);
        return number + (await page.ask());
      },
    },
    { progress: (share) => shares.push(share), ask: async () => 2 },
  );
  expect(await worker.run('add', [1])).toBe(3);
  expect(shares).toEqual([0.5]);
  worker.end();
});

test('a job that throws rejects with its message, and the worker goes on', async () => {
  const { worker } = start({
    parse: JSON.parse,
    fail: () => Promise.reject(new Error('Too deep.')),
  });
  await expect(worker.run('fail', [])).rejects.toThrow('Too deep.');
  expect(await worker.run('parse', ['1'])).toBe(1);
  worker.end();
});

test('only a marked buffer is moved, in either direction', async () => {
  const [moved, copied, made] = [1, 2, 3].map((size) => new ArrayBuffer(size));
  const { worker } = start({ echo: (...given) => transfer([...given, made], made) });
  const result = await worker.run('echo', [transfer(moved, moved), copied]);
  expect(result.map(({ byteLength }) => byteLength)).toEqual([1, 2, 3]);
  expect([moved, copied, made].map(({ byteLength }) => byteLength)).toEqual([0, 2, 0]);
  worker.end();
});

test('a signal ends the worker while its job runs, but not afterwards', async () => {
  const { thread, worker } = start({ forEver, quick: () => 1 });
  const [earlier, current] = [new AbortController(), new AbortController()];
  await worker.run('quick', [], earlier.signal);
  earlier.abort();
  expect(thread.terminate).not.toHaveBeenCalled();
  const job = worker.run('forEver', [], current.signal);
  current.abort(new Error('Cancelled.'));
  await expect(job).rejects.toThrow('Cancelled.');
  expect(thread.terminate).toHaveBeenCalled();
});

test('a worker that fails rejects the job under way, and each later one', async () => {
  const { thread, worker } = start({ forEver });
  const job = worker.run('forEver', []);
  thread.dispatchEvent(new Event('error'));
  await expect(job).rejects.toThrow('The panel’s worker failed.');
  await expect(worker.run('forEver', [])).rejects.toThrow('The panel’s worker failed.');
});
