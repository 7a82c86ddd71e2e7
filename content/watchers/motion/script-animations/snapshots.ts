/** What a run's element looked like at each of its samples, kept so that it can be scrubbed. */
import { MAX_KEPT_SNAPSHOT_CHARS } from '../../../../core/base/limits';
import { ATTRIBUTE_MARK, type Run } from './run';

export interface Snapshot {
  atMs: number;
  /** A sample's. */
  text: string;
}

/** What a snapshot and a run cost beside their text. A run keeps its element alive. */
const SNAPSHOT_CHARS = 40;
const RUN_CHARS = 2000;

/** Semicolons may also stand in strings and in brackets. */
const DECLARATION = /([\w-]+)\s*:\s*((?:"[^"]*"|'[^']*'|\([^()"']*\)|[^;])*)/g;

/** By `style:name` or `attribute:name`. */
export function stylesAndAttributesOf(text: string): Map<string, string> {
  const [style = '', ...attributes] = text.split(ATTRIBUTE_MARK);
  const values = new Map<string, string>();
  for (const [, name, value = ''] of style.matchAll(DECLARATION)) {
    values.set(`style:${name}`, value.trim());
  }
  for (const attribute of attributes) {
    const colon = attribute.indexOf(':');
    const value = attribute.slice(colon + 1);
    if (value) values.set(`attribute:${attribute.slice(0, colon)}`, value);
  }
  return values;
}

/** Returns what to call with each run that has ended. Past the cap, the oldest lose their snapshots. */
export function limitSnapshots(): (run: Run) => void {
  const kept = new Map<Run, number>();
  let chars = 0;
  return (run) => {
    const own = run.snapshots?.reduce(
      (sum, { text }) => sum + text.length + SNAPSHOT_CHARS,
      RUN_CHARS,
    );
    if (!own || kept.has(run)) return;
    kept.set(run, own);
    chars += own;
    for (const [oldest, freed] of kept) {
      if (chars <= MAX_KEPT_SNAPSHOT_CHARS) break;
      oldest.snapshots = undefined;
      kept.delete(oldest);
      chars -= freed;
    }
  };
}
