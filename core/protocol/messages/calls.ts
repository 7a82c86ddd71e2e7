/** Every call that a client can make of a host. Both sides take their types from this table. */
import type { Obstacle } from '../obstacles';
import type { Bodies } from '../records/body';
import type { InputRecord } from '../records/input';
import type { Put, Records, Table } from '../records/tables';
import type { Rule, SavedRulesEdit } from '../rule';
import type { ClockControls, Seeding } from '../setting';
import type { InspectionOptions } from './client';
import type { InputQuestion, Pose, PoseQuestion, Stillness } from './film';
import type { PageCommand } from './page';
import type { Picked, PickQuestion } from './questions';
import type { SourceReport } from './source-report';

/** Nothing while no element is picked. */
export type PickReply = (Picked & { documentId: string }) | 'cancelled' | undefined;

interface Calls {
  // Every host answers these.
  /** Resolves when all that happened before it is in the log. */
  sync(): void;
  /** One stretch of a table, in the order that it came. An empty one is the end. */
  read(_: { table: Table; offset: number }): Records[Table][];
  /** The bodies of as many of `ids`, from the first, as fit in one message. */
  bodies(_: { ids: string[] }): Bodies[];
  /** The ids of requests with `text` in a body, ignoring case. */
  searchBodies(_: { text: string }): string[];
  /** Records from a file, and their bodies by request id. Keep a call under about 16 MB. */
  import(_: { puts: Put[]; bodies: Record<string, Bodies> }): void;
  /** Like `import`, from bytes at `url`. False if they cannot be fetched, and nothing was added. */
  importBinarySlice(_: { url: string; headBytes: number }): boolean;
  clear(): void;
  /** Replaces the rules that a script has set. The saved rules are not affected. */
  setRules(_: { rules: Rule[] }): void;
  editSavedRules(_: { site: string; edit: SavedRulesEdit }): void;

  // A browser tab answers these.
  setOptions(_: { options: Partial<InspectionOptions> }): void;
  clock(): { paused: boolean; timelineMs: number };
  setClock(_: { controls: Partial<ClockControls> }): void;
  setSeeding(_: { seeding: Seeding }): void;
  /** Gives the moment on the timeline at which the step ends. */
  step(_: { ms: number; frameMs?: number; betweenFrames?: true }): number;
  /** The proxy takes the commands `resend` and `release` too. */
  page(_: { command: PageCommand }): void;
  /** Goes to every frame. A pick ends unless it is asked for again within a few seconds. */
  pick(_: { question: PickQuestion }): PickReply;
  /** Fetches the files and source maps that it needs. */
  sourceOf(_: { id: string }): SourceReport;
  /** Why any of these animations cannot be scrubbed now. */
  obstacles(_: { ids: string[] }): Record<string, Obstacle>;
  /** Nothing while the tab has no document that we can reach. */
  pose(_: PoseQuestion): Pose | undefined;
  /** The whole tab is paused by then. Nothing means that no input has come yet. */
  awaitInput(_: InputQuestion): { input: InputRecord; wasPaused: boolean } | undefined;
  /** A PNG as base64. Nothing while the browser does not show the tab. */
  picture(): string | undefined;
  stillness(_: { inputId: string }): Stillness;
  reload(): void;
  /** It is answered by the update `ended`, once the page is back to normal. */
  detach(): void;

  // The proxy answers these.
  /** Replaces the list, for connections made from now on. It is kept for the next start. */
  setPassThrough(_: { hosts: string[] }): void;
  /** All that is stored in the proxy's folder, by key. */
  readStored(): Record<string, unknown>;
  /** Without a `value`, the key is removed. */
  writeStored(_: { key: string; value?: unknown }): void;
}

export type CallType = keyof Calls;
export type ResultOf<T extends CallType> = ReturnType<Calls[T]>;
export type ClientCall<T extends CallType = CallType> = {
  [Each in T]: { type: Each } & (Parameters<Calls[Each]> extends [infer Given] ? Given : unknown);
}[T];

/** Rejects with an `Error` whose message is fit to show to a person. */
export type Call = <C extends ClientCall>(call: C) => Promise<ResultOf<C['type']>>;

/** Whether running it a second time would do something a second time. The rest only read or set. */
export function mustNotRepeat(call: ClientCall): boolean {
  if (call.type !== 'page')
    return ['step', 'clear', 'reload', 'editSavedRules'].includes(call.type);
  const { command } = call;
  return ['resend', 'replay'].includes(command.type) || ('replay' in command && !!command.replay);
}
