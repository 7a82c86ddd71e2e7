/** Which script made a frame long. The hooks tell of timers and frames, and Chromium of the rest. */
import type { SlowScript } from '../../../../core/protocol/records/observation';
import type { Inspection } from '../../inspection';
import { clip } from '../browser-animations/describe';

/** `PerformanceScriptTiming`, which TypeScript's library lacks. */
interface ScriptTiming {
  startTime: number;
  duration: number;
  invoker: string;
  sourceURL: string;
  sourceFunctionName: string;
}

export interface SlowScripts {
  /** The one that took most of this stretch of real time, if it took a fair share of it. */
  worstBetween(fromRealMs: number, toRealMs: number): Omit<SlowScript, 'frame'> | undefined;
  /** Takes in what the browser has not yet delivered. */
  catchUp(): void;
}

const ENTRY_TYPE = 'long-animation-frame';
const KEPT_SCRIPTS = 100;
const MIN_SHARE = 1 / 3;

export function watchSlowScripts(inspection: Inspection, onNews: () => void): SlowScripts {
  const { signal } = inspection;
  let scripts: ScriptTiming[] = [];

  function add(told: ScriptTiming[]): void {
    if (told.length === 0) return;
    scripts = [...scripts, ...told].slice(-KEPT_SCRIPTS);
    onNews();
  }

  const take = (entries: PerformanceEntry[]): void =>
    add(entries.flatMap((entry) => (entry as { scripts?: ScriptTiming[] }).scripts ?? []));

  inspection.serve({
    ranLong: (name, invoker, startTime, duration) =>
      add([
        {
          sourceFunctionName: `${name}`,
          invoker: `${invoker}`,
          sourceURL: '',
          startTime,
          duration,
        },
      ]),
  });
  const observer = new PerformanceObserver((list) => take(list.getEntries()));
  if (PerformanceObserver.supportedEntryTypes.includes(ENTRY_TYPE))
    observer.observe({ type: ENTRY_TYPE });
  signal.addEventListener('abort', () => observer.disconnect());

  return {
    catchUp: () => take(observer.takeRecords()),
    worstBetween(fromRealMs, toRealMs) {
      const inside = ({ startTime, duration }: ScriptTiming): number =>
        Math.min(startTime + duration, toRealMs) - Math.max(startTime, fromRealMs);
      const [worst] = scripts.toSorted((a, b) => inside(b) - inside(a));
      if (!worst || inside(worst) < (toRealMs - fromRealMs) * MIN_SHARE) return undefined;
      const { sourceURL, sourceFunctionName, invoker } = worst;
      return {
        realMs: inside(worst),
        url: clip(sourceURL) || undefined,
        name: clip(sourceFunctionName) || undefined,
        invoker: invoker === sourceURL ? undefined : clip(invoker),
      };
    },
  };
}
