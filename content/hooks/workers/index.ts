/** The dedicated workers of a document, or of a slowed worker. With the switch on, they follow its clock. */
import type { PageClock } from '../../../core/motion/clock/page-clock';
import type { WorkerNews } from '../../../core/protocol/records/observation';
import type { ClockControls } from '../../../core/protocol/setting';
import { createListeners, type Listeners } from '../../bridge/listeners';
import { apply, IS_WORKER, NativePromise } from '../../bridge/natives';
import { safely } from '../../bridge/safely';
import { createWeakList } from '../../bridge/weak-list';
import type { ClockStart } from '../clock/start';
import type { TimeOrigin } from '../clock/time-origin';
import { patchConstructor, patchMethod } from '../patch';
import { type Launched, launch, transfersOf } from './launch';
import type { Line } from './line';
import type { Pace, WorkerStart } from './messages';
import { trackObjectUrls } from './object-urls';
import { watchPolicy } from './policy';

type Switches = Pick<ClockControls, 'slowWorkers' | 'holdFrames'>;

export interface Workers {
  /** `replaces` takes back earlier news of that worker. */
  onNews: Listeners<[news: WorkerNews, url?: string, replaces?: WorkerNews]>;
  update(switches: Switches): void;
  advance(deltaMs: number): void;
  /** Resolves when they have done all that they were told, and the page has heard them. */
  caughtUp(): Promise<void> | undefined;
  /** As of the last `caughtUp`. */
  nextTimerInMs(): number;
  drawOne(): Promise<void>;
}

interface Parent {
  clock: PageClock;
  start: ClockStart;
  origin: TimeOrigin;
  epochMs(): number;
  /** The code that runs inside. */
  source: string;
}

/** A page and a worker that answer each other for ever would never let a step end. */
const MAX_EXCHANGES = 10;
/** A stop that moved nothing would be made again and again. */
const MIN_STOP_MS = 0.001;
const STREAMS_PER_PARENT = 1009;

const isCanvas = (item: unknown): boolean => item instanceof OffscreenCanvas;

export function installWorkers(signal: AbortSignal, parent: Parent): Workers {
  const { clock, start, origin, source } = parent;
  const onNews: Workers['onNews'] = createListeners();
  const urls = trackObjectUrls(signal);
  const policy = watchPolicy(signal);
  const launched = new WeakMap<Worker, Launched>();
  const known = createWeakList<Line>();
  const { postMessage } = window.Worker?.prototype ?? {};
  let switches: Switches = { slowWorkers: false, holdFrames: false };
  let count = 0;

  const lines = (): Line[] => (count ? known.items().filter((line) => !line.isClosed) : []);
  const prompt = (): Line[] =>
    switches.slowWorkers ? lines().filter((line) => !line.isBehind) : [];
  const pace = (): Pace => ({
    rate: switches.slowWorkers ? clock.rate : 1,
    holdFrames: switches.holdFrames,
    slowWorkers: switches.slowWorkers,
    hasRealWorker: origin.hasRealWorker,
  });

  function tellPace(): void {
    for (const line of lines()) line.setPace(pace());
  }

  function noteRealWorker(): void {
    if (origin.hasRealWorker) return;
    origin.hasRealWorker = true;
    tellPace();
  }

  /** Nothing for an address that the browser will refuse in its own words. */
  function addressOf(given: unknown): string | undefined {
    const url = new URL(`${given}`, IS_WORKER ? location.href : document.baseURI);
    const isOwn =
      [location.origin, window.origin].includes(url.origin) && /^(https?|blob):/.test(url.href);
    return isOwn || url.protocol === 'data:' ? url.href : undefined;
  }

  function startOf(url: string): WorkerStart {
    const { isDateFixed, random } = start;
    count++;
    return {
      token: `slowscope ${crypto.getRandomValues(new Uint32Array(2))}`,
      url,
      source,
      isDateFixed,
      random: random && { ...random, stream: random.stream * STREAMS_PER_PARENT + count },
      pace: pace(),
      realMomentMs: origin.realMomentMs(),
      dateEpochMs: parent.epochMs(),
      momentMs: origin.momentMs(),
    };
  }

  patchConstructor<typeof window, 'Worker', Worker>(signal, window, 'Worker', (construct, args) => {
    const [given, options] = args as [unknown, WorkerOptions?];
    const url = switches.slowWorkers && args.length > 0 && safely(() => addressOf(given));
    const onRefused = (): void => {
      noteRealWorker();
      if (url) onNews.emit('untouched', url);
    };
    // By the time of a second try, the page may have moved its base or changed its `URL`.
    const ownAddress = typeof given === 'string' || given instanceof URL ? url : given;
    const slowed =
      url &&
      !policy.isRefusing &&
      safely(() => {
        policy.expectRefusal();
        return launch({
          start: startOf(url),
          isModule: options?.type === 'module',
          urls,
          construct: (entryUrl) => construct([entryUrl ?? ownAddress, options]),
          tell: onNews.emit,
          onRefused,
        });
      });
    if (!slowed) {
      const worker = construct();
      onRefused();
      return worker;
    }
    launched.set(slowed.worker, slowed);
    known.add(slowed.line);
    return slowed.worker;
  });
  patchMethod(signal, window.Worker?.prototype, 'postMessage', (proceed, worker, args) => {
    const slowed = launched.get(worker);
    const target = slowed ? slowed.route(args) : worker;
    if (target === worker) proceed();
    else if (target) apply(postMessage, target, args);
    if (slowed) return;
    // One that was made before we came shows itself when the page talks to it.
    noteRealWorker();
    if (args[1] && safely(() => transfersOf(args).some(isCanvas))) onNews.emit('canvas');
  });
  patchMethod(signal, window.Worker?.prototype, 'terminate', (proceed, worker) => {
    proceed();
    launched.get(worker)?.terminate();
  });

  async function exchange(asked: Line[], draws: boolean): Promise<void> {
    for (let round = 0; asked.length > 0 && round < MAX_EXCHANGES; round++) {
      await NativePromise.all(asked.map((line) => line.ask(draws && round === 0)));
      asked = clock.rate ? [] : prompt().filter((line) => line.isStale);
    }
  }

  return {
    onNews,
    update(next) {
      switches = next;
      if (!next.slowWorkers && lines().length > 0) origin.hasRealWorker = true;
      tellPace();
    },
    advance(deltaMs) {
      if (switches.slowWorkers) for (const line of lines()) line.advance(deltaMs);
    },
    caughtUp() {
      const asked = prompt();
      return asked.length > 0 ? exchange(asked, false) : undefined;
    },
    nextTimerInMs: () =>
      Math.max(Math.min(...prompt().map((line) => line.nextTimerInMs)), MIN_STOP_MS),
    drawOne: () => exchange(prompt(), true),
  };
}
