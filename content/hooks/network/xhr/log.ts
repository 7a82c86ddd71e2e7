/** Logging the response that the browser gives an XHR. */
import { IS_FIREFOX, stringify } from '../../../bridge/natives';
import type { Recorder, Sink } from '../recorder';
import { drain } from '../streams';
import { DONE, givesText, type Head, headerIn, headOf, own } from './head';

export const TIMED_OUT = 'Timed out';

/** An XHR gives its body only in the form that the page asked for. */
export function logBodyOf(xhr: XMLHttpRequest, sink: Sink): boolean {
  const response = own(xhr, 'response');
  const type = own(xhr, 'responseType');
  if (response === null) return false;
  if (givesText(xhr)) sink(response);
  else if (type === 'json') sink(stringify(response));
  else if (type === 'arraybuffer') sink(new Uint8Array(response));
  else if (type === 'blob') drain(response.stream(), (bytes) => sink(bytes) || true);
  else sink(new XMLSerializer().serializeToString(response));
  return true;
}

export function logHead(recorder: Recorder, head: Head): Sink {
  recorder.respond(head.status, head.statusText, head.headers, head.url);
  return recorder.sink('response', headerIn(head, 'content-type'));
}

export class XhrLog {
  /** While a rule may still change the response, its end is not the recorder's. */
  isHeld = false;
  isDone = false;
  /** Gives the head as the page will see it. */
  editHead: (head: Head) => Head = (head) => head;
  readonly recorder: Recorder;
  #sink: Sink | undefined;
  /** How much of `responseText` is logged. */
  #chars = 0;

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  update(xhr: XMLHttpRequest): void {
    if (this.isDone) return;
    const { recorder } = this;
    const status = own(xhr, 'status');
    this.isDone = own(xhr, 'readyState') === DONE;
    if (status) {
      this.#sink ??= logHead(recorder, this.editHead(headOf(xhr) as Head));
      // Firefox drops a broken last character from a text that was read before its end.
      const readsEarly = !IS_FIREFOX && !recorder.record.responseBody?.cut;
      if (givesText(xhr)) {
        if (this.isDone || readsEarly) this.addText(own(xhr, 'responseText'));
      } else if (this.isDone && !logBodyOf(xhr, this.#sink)) {
        recorder.lacks(
          'responseBody',
          `The page asked for ${own(xhr, 'responseType')}, and the body is not that.`,
        );
      } else if (this.isDone && recorder.record.responseBody) {
        const type = own(xhr, 'responseType');
        if (type === 'json' || type === 'document') recorder.record.responseBody.parsedAs = type;
      }
    }
    if (this.isDone && !(status && this.isHeld)) recorder.end(status ? undefined : 'Network error');
  }

  /** Takes all the text so far. */
  addText(text: string): void {
    if (!this.#sink || text.length <= this.#chars) return;
    this.#sink(text.slice(this.#chars));
    this.#chars = text.length;
  }
}
