/**
 * Our way into a worker: it starts from a script of ours, which installs the clock and then
 * imports the page's. What is posted to it waits until that has worked, or has been refused.
 */
import type { WorkerNews } from '../../../core/protocol/records/observation';
import { addEventListener, apply, stringify } from '../../bridge/natives';
import { Line } from './line';
import { type FromWorker, hearOurs, type WorkerStart } from './messages';
import type { ObjectUrls } from './object-urls';
import { standIn } from './stand-in';

export interface Launch {
  start: WorkerStart;
  isModule: boolean;
  urls: ObjectUrls;
  /** Makes a worker with the page's options. Without a URL, from the page's own script. */
  construct(url?: string): Worker;
  tell(news: WorkerNews, url?: string, replaces?: WorkerNews): void;
  /** It keeps real time after all. */
  onRefused(): void;
}

export interface Launched {
  worker: Worker;
  line: Line;
  /** Holds a message of the page's, or gives the worker that it is for. */
  route(args: unknown[]): Worker | undefined;
  terminate(): void;
}

type Posting = [message: unknown, transfer: Transferable[]];

const { postMessage, terminate } = window.Worker?.prototype ?? {};
const clone = structuredClone.bind(window);

export function transfersOf([, options]: unknown[]): Transferable[] {
  const given = options as (Transferable[] & StructuredSerializeOptions) | undefined;
  return [...(given?.[Symbol.iterator] ? given : (given?.transfer ?? []))];
}

function entryUrl({ start, isModule, urls }: Launch, signal: AbortSignal): string {
  // A `data:` worker has no origin, and must not gain the page's.
  const urlOf = (text: string): string =>
    start.url.startsWith('data:')
      ? `data:text/javascript,${encodeURIComponent(text)}`
      : urls.forScript(text, signal);
  const ownUrl = urls.keep(start.url, signal);
  const given = stringify({ ...start, importUrl: isModule ? undefined : ownUrl });
  // A fault of ours costs the clock, never the worker. Only an error keeps a module's next import from running.
  const giveUp = isModule
    ? 'throw new SyntaxError()'
    : `postMessage(${stringify({ [start.token]: { type: 'failed' } })})`;
  const install = `((WORKER_START) => {${start.source}\n})(${given})`;
  const clockUrl = urlOf(`try { ${install} } catch { ${giveUp} }`);
  return isModule ? urlOf(`import ${stringify(clockUrl)}; import ${stringify(ownUrl)};`) : clockUrl;
}

/** Throws where the browser refuses at once, as Trusted Types do. */
export function launch(plan: Launch): Launched {
  const { token, pace, url } = plan.start;
  const loading = new AbortController();
  let worker: Worker;
  try {
    worker = plan.construct(entryUrl(plan, loading.signal));
  } catch (error) {
    loading.abort();
    throw error;
  }
  let target = worker;
  let hasBegun = false;
  let held: { posting: Posting; isOurs?: boolean }[] | undefined = [];
  const line = new Line(pace, (message) => {
    const posting: Posting = [{ [token]: message }, []];
    if (held) held.push({ posting, isOurs: true });
    else apply(postMessage, worker, posting);
  });

  function release(): void {
    const postings = (held ?? []).filter(({ isOurs }) => !isOurs || target === worker);
    held = undefined;
    loading.abort();
    for (const { posting } of postings) apply(postMessage, target, posting);
  }

  function fallBack(): void {
    if (!held) return;
    line.close();
    apply(terminate, worker, []);
    target = plan.construct();
    standIn(worker, target, () => plan.tell('broken', url, 'untouched'));
    plan.onRefused();
    release();
  }

  hearOurs<FromWorker>(worker, token, (message) => {
    hasBegun = true;
    if (message.type === 'loaded') release();
    else if (message.type === 'failed') fallBack();
    else if (message.type === 'closed') line.close();
    else if (message.type === 'answer') line.answered(message.nextTimerInMs);
    else plan.tell(message.news, message.url, message.replaces);
  });
  const onError = (event: Event): void => {
    // A running script's error may overtake our word that it has loaded.
    const isOfScript = event instanceof ErrorEvent && !/SyntaxError/.test(event.message);
    if (!held || hasBegun || isOfScript || (event instanceof ErrorEvent && !plan.isModule)) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    fallBack();
  };
  apply(addEventListener, worker, ['error', onError, true]);

  return {
    worker,
    line,
    route(args) {
      line.isStale = true;
      if (!held || args.length === 0) return target;
      // Copied and detached now, as posting would.
      const transfer = transfersOf(args);
      held.push({ posting: clone<Posting>([args[0], transfer], { transfer }) });
      return undefined;
    },
    terminate() {
      held = undefined;
      loading.abort();
      line.close();
      apply(terminate, target, []);
    },
  };
}
