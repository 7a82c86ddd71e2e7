/** Gathers what a world reports, and hands it to the uplink a few times a second of real time. */
import { MAX_CHUNK_CHARS, MAX_MESSAGE_CHARS } from '../../core/base/limits';
import type { PageAnimation } from '../../core/protocol/records/animation';
import type { Chunk } from '../../core/protocol/records/body';
import type { PageInput } from '../../core/protocol/records/input';
import type { PageObservation } from '../../core/protocol/records/observation';
import type { PageRequest } from '../../core/protocol/records/request';
import { stringify } from './natives';
import { clearRealTimeout, setRealTimeout } from './real-timers';
import { safely } from './safely';
import { inMicrotask } from './task';

interface PageRecords {
  animations: PageAnimation;
  requests: PageRequest;
  inputs: PageInput;
  observations: PageObservation;
}

const FLUSH_MS = 100;
/** Each batch costs a message and a write, so a busy page sends fewer and larger ones. */
const BUSY_FLUSH_MS = 500;
const BUSY_EVENTS = 20;
const EVENTS_PER_MESSAGE = 1000;
/** Even if every character needs a six-character escape, a chunk this long fits in a message. */
const CHUNK_CHARS = MAX_CHUNK_CHARS / 2;

export interface Outbox {
  /** Marks a record as changed. It is read when the batch leaves, so go on changing it in place. */
  report<T extends keyof PageRecords>(table: T, record: PageRecords[T]): void;
  /** Runs once, as the next batch leaves. Work done for many records in a row costs far less. */
  beforeBatch(work: () => void): void;
  /** Adds to a body. One too long for a message is split here. */
  append(chunk: Chunk): void;
  reportCaught(): void;
  flush(): void;
  /** While the document is leaving, no timer will fire: everything goes at once. */
  setLeaving(leaving: boolean): void;
  isLeaving(): boolean;
}

export function createOutbox(signal: AbortSignal, sendJson: (json: string) => void): Outbox {
  /** Events by what they are about, so a record that changes twice is sent once. */
  const events = new Map<object, object>();
  const putOff: (() => void)[] = [];
  let timer = 0;
  let waitingChars = 0;
  let leaving = false;
  let busy = false;

  function flush(): void {
    clearRealTimeout(timer);
    timer = 0;
    waitingChars = 0;
    let texts: string[] = [];
    let chars = 0;
    const send = (): void => {
      if (texts.length > 0) sendJson(`{"type":"events","events":[${texts.join()}]}`);
      texts = [];
      chars = 0;
    };
    const due = [...events.values()];
    busy = due.length > BUSY_EVENTS;
    events.clear();
    for (const work of putOff.splice(0)) safely(work);
    for (const event of due) {
      const text = safely(() => stringify(event)) ?? 'null';
      if (chars + text.length > MAX_MESSAGE_CHARS / 4 || texts.length >= EVENTS_PER_MESSAGE) send();
      texts.push(text);
      chars += text.length;
    }
    send();
  }

  function add(event: object, subject = event): void {
    if (signal.aborted) return;
    events.set(subject, event);
    if (leaving) void inMicrotask(flush);
    else if (waitingChars > MAX_MESSAGE_CHARS) flush();
    else timer ||= setRealTimeout(flush, busy ? BUSY_FLUSH_MS : FLUSH_MS);
  }

  return {
    flush,
    report: (type, record) => add({ type, record }, record),
    beforeBatch: (work) => void (signal.aborted || putOff.push(work)),
    reportCaught: () => add({ type: 'caught' }),
    append({ id, part, body, replace }) {
      const [key, data] = 'text' in body ? ['text', body.text] : ['base64', body.base64];
      let at = 0;
      do {
        const piece = data.slice(at, at + CHUNK_CHARS);
        waitingChars += piece.length;
        const chunk = {
          id,
          part,
          body: { [key]: piece },
          replace: (replace && at === 0) || undefined,
        };
        add({ type: 'chunk', chunk });
        at += CHUNK_CHARS;
      } while (at < data.length);
    },
    isLeaving: () => leaving,
    setLeaving(now) {
      leaving = now;
      if (leaving) flush();
    },
  };
}
