/**
 * One document's reports to the background for one inspection. Batches are numbered and kept
 * until stored. Each report wakes a stopped background, and each reply carries the setting, so an
 * empty report is also the heartbeat that ends the inspection when nobody is left to end it.
 */

import { MAX_MESSAGE_CHARS, MAX_QUEUE_CHARS } from '../../../core/base/limits';
import type { PageEvent } from '../../../core/protocol/messages/page';
import type { Batch, Report } from '../../../core/protocol/messages/uplink';
import type { Setting } from '../../../core/protocol/setting';
import { askBackground, isExtensionThere } from './ask-background';

const HEARTBEAT_MS = 1000;
const MAX_REPORT_CHARS = 2 * MAX_MESSAGE_CHARS;

export class ReportQueue {
  inspectionId: string | undefined;
  readonly documentId = crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? '';
  private queue: { batch: Batch; chars: number }[] = [];
  private queuedChars = 0;
  private lastNumber = 0;
  private refused = 0;
  private arrival: Report['arrival'];
  private away = false;
  private running: Promise<void> = Promise.resolve();
  private waiting: Promise<void> | undefined;

  constructor(
    private readonly signal: AbortSignal,
    private readonly onReply: (setting: Setting | undefined) => void,
  ) {
    // A report that is under way when the extension is removed may never be answered, nor fail.
    const beat = (): unknown => (isExtensionThere() ? this.flush(true) : onReply(undefined));
    const heartbeat = setInterval(beat, HEARTBEAT_MS);
    signal.addEventListener('abort', () => clearInterval(heartbeat));
  }

  arrive(epochMs: number, late: boolean): void {
    this.away = false;
    this.arrival = { epochMs, late };
    // Firefox drops the replies that came while the document was in the back-forward cache.
    this.running = Promise.resolve();
    this.waiting = undefined;
    void this.flush();
  }

  refuse(count: number): void {
    this.refused += count;
  }

  add(events: PageEvent[], chars: number): void {
    if (this.queuedChars + chars > MAX_QUEUE_CHARS) this.refuse(events.length);
    else if (events.length > 0) this.enqueue(events, chars);
    if (this.away) this.leave();
    else void this.flush();
  }

  /** The document is going and cannot wait for its turn. The background drops what comes twice. */
  leave(): void {
    this.away = true;
    for (let sent = 0; ; ) {
      const report = this.report(sent);
      sent += report.batches.length;
      void askBackground({ ...report, leaving: true });
      if (sent >= this.queue.length) return;
    }
  }

  /** Resolves when everything added before it is stored. */
  flush(evenIfEmpty = false): Promise<void> {
    this.waiting ??= this.running.then(() => {
      this.waiting = undefined;
      this.running = this.send(evenIfEmpty);
      return this.running;
    });
    return this.waiting;
  }

  private enqueue(events: PageEvent[], chars: number): void {
    this.queue.push({ batch: { number: ++this.lastNumber, events, refused: this.refused }, chars });
    this.queuedChars += chars;
    this.refused = 0;
  }

  private report(from: number): Report {
    const batches: Batch[] = [];
    let total = 0;
    for (const { batch, chars } of this.queue.slice(from)) {
      total += chars;
      if (total > MAX_REPORT_CHARS) break;
      batches.push(batch);
    }
    const { documentId, inspectionId, arrival } = this;
    return { type: 'report', documentId, inspectionId, batches, arrival };
  }

  private async send(evenIfEmpty: boolean): Promise<void> {
    if (this.refused > 0) this.enqueue([], 0);
    const { lastNumber } = this;
    const isDue = (): boolean => (this.queue[0]?.batch.number ?? Infinity) <= lastNumber;
    for (let due = evenIfEmpty || !!this.arrival || isDue(); due; due = isDue()) {
      if (this.signal.aborted || this.away) return;
      const report = this.report(0);
      const reply = await askBackground(report);
      if (this.signal.aborted) return;
      if (this.arrival === report.arrival) this.arrival = undefined;
      const stored = report.batches.at(-1)?.number ?? 0;
      while (this.queue[0] && this.queue[0].batch.number <= stored) {
        this.queuedChars -= this.queue[0].chars;
        this.queue.shift();
      }
      this.onReply(reply?.setting);
    }
  }
}
