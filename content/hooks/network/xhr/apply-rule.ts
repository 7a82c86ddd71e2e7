/** What a rule makes of an XHR that is kept back: a mock, edits, or a response that is held. */
import type { Edits } from '../../../../core/network/rules/edits';
import { NativePromise } from '../../../bridge/natives';
import { statusTextOf } from '../edits';
import { withPatchedBody } from '../patching';
import { NativeHeaders } from '../platform';
import { awaitRuling, breakAt, waitForBody } from '../ruling';
import { until } from '../waiting';
import type { Front } from './front';
import { type Head, headerIn, headOf } from './head';
import { logBodyOf, type XhrLog } from './log';
import { type Opened, readForRule } from './request';
import { editHead, wholeBody } from './response';

interface KeptXhr {
  xhr: XMLHttpRequest;
  opened: Opened;
  log: XhrLog;
  body: unknown;
  front: Front;
  /** Fires when the request is over for the page. */
  signal: AbortSignal;
  headCame: Promise<void>;
  bodyCame: Promise<void>;
  /** With `holds`, the page hears nothing of the response until `release` or `play`. */
  send(edits: Edits, holds: boolean): void;
  release(): void;
  /** Answers in the browser's place. */
  play(head: Head, text: string): Promise<void>;
}

/** Waits for the real body: briefly where it is only logged, and to its end where it is patched. */
async function withBody(
  { xhr, log: { recorder }, signal, bodyCame }: KeptXhr,
  edits: Edits,
  head: Head,
): Promise<Edits> {
  if (!edits.responsePatch) await waitForBody(recorder, signal, bodyCame);
  return withPatchedBody(recorder, edits, headerIn(head, 'content-type'), () =>
    until(recorder, signal, (done) => bodyCame.then(() => wholeBody(xhr)).then(done, () => done())),
  );
}

/** Without `given` edits, it is a breakpoint, which asks for them. */
async function holdResponse(kept: KeptXhr, given?: Edits): Promise<void> {
  const { xhr, front, signal } = kept;
  const { recorder } = kept.log;
  await kept.headCame;
  const head = headOf(xhr) && (front.editedHead ?? headOf(xhr));
  if (head) {
    const edits = given
      ? await withBody(kept, given, head)
      : await breakAt(recorder, signal, 'response', kept.bodyCame);
    const edited = editHead(recorder, head, edits);
    if (edits.responseBody !== undefined) {
      logBodyOf(xhr, recorder.sink('originalResponse'));
      return kept.play(edited, edits.responseBody);
    }
    if (edited !== head) {
      front.editedHead = edited;
      recorder.respond(edited.status, edited.statusText, edited.headers, edited.url);
    }
  }
  kept.release();
}

export async function applyRule(kept: KeptXhr): Promise<void> {
  const { opened, log, front, signal } = kept;
  const url = opened.url.split('#')[0] as string;
  const { action, edits } = await awaitRuling(log.recorder, signal, opened, {
    logged: NativePromise.resolve(),
    read: () => readForRule(opened, kept.body),
  });
  signal.throwIfAborted();
  if (action?.type === 'mock') {
    const { status, headers, body = '' } = action;
    const head = {
      status,
      statusText: statusTextOf(status),
      url,
      headers: [...new NativeHeaders(headers)],
    };
    return kept.play(head, body);
  }
  const breaks = action?.type === 'break' && action.at === 'response';
  const holds = breaks || (edits.responseBody ?? edits.responsePatch) !== undefined;
  if (action && (edits.url ?? edits.status ?? edits.responseHeaders) !== undefined) {
    log.editHead = (head) => {
      // As behind a proxy, the page never learns that its request went elsewhere.
      const isRedirected = head.url !== opened.url.split('#')[0];
      const asked = { ...head, url: isRedirected ? head.url : url };
      front.editedHead = holds ? asked : editHead(log.recorder, asked, edits);
      return front.editedHead;
    };
  }
  kept.send(edits, holds);
  if (holds) await holdResponse(kept, breaks ? undefined : edits);
}
