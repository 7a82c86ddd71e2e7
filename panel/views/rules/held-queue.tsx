/** What waits at a breakpoint. It shows above every view, because the page waits with it. */
import { useComputed } from '@preact/signals';
import { CirclePause } from 'lucide-preact';
import type { VNode } from 'preact';
import { formatCount } from '../../../core/base/format';
import { RuleError } from '../../../core/network/rules/check';
import { type HeldDraft, heldDraftOf, verdictOf } from '../../../core/network/rules/verdict';
import { readExchanges } from '../../../core/protocol/read-log';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Verdict } from '../../../core/protocol/rule';
import { Spacer } from '../../kit/toolbar';
import type { ViewProps } from '../view';
import { HeldEditor } from './held-editor';

/** The rest are counted, and move up as these are let go. */
const MAX_ROWS = 30;

function Queue({ store, held }: ViewProps & { held: RequestRecord[] }): VNode {
  // They outlive the queue, which is empty for a moment when a restarted background sends the log.
  const drafts = store.remember<Record<string, HeldDraft>>('rules.heldDrafts', {});
  const openId = store.remember<string | undefined>('rules.heldOpenId', undefined);
  const setDraft = (id: string, draft: HeldDraft): void => {
    drafts.value = { ...drafts.value, [id]: draft };
  };

  async function release(ids: string[], verdict: Verdict): Promise<void> {
    if (!(await store.send({ type: 'page', command: { type: 'release', ids, verdict } }))) return;
    const kept = Object.entries(drafts.value).filter(([id]) => !ids.includes(id));
    drafts.value = Object.fromEntries(kept);
  }

  async function toggleEditor(request: RequestRecord): Promise<void> {
    openId.value = openId.value === request.id ? undefined : request.id;
    if (drafts.value[request.id]) return;
    const [exchange] = await readExchanges(store.call, [request]);
    if (exchange) setDraft(request.id, heldDraftOf(exchange));
  }

  /** Each goes with its own edits. One whose edits have a fault stays, and is shown. */
  function forward(requests: RequestRecord[]): void {
    const untouched = requests.filter(({ id }) => !drafts.value[id]).map(({ id }) => id);
    if (untouched.length > 0) release(untouched, { type: 'forward' });
    for (const { id } of requests) {
      const draft = drafts.value[id];
      const verdict = draft && verdictOf(draft);
      if (verdict instanceof RuleError) {
        openId.value = id;
        store.showError('It was not forwarded. Correct the marked field first.');
      } else if (verdict) release([id], verdict);
    }
  }

  function row(request: RequestRecord): VNode {
    const { id, method, url, status, held: side = 'request' } = request;
    const draft = drafts.value[id];
    const isOpen = openId.value === id;
    const button = (title: string, onClick: () => void, expanded?: boolean): VNode => (
      <button
        type="button"
        aria-label={`${title} ${method} ${url}`}
        aria-expanded={expanded}
        onClick={onClick}
      >
        {title}
      </button>
    );
    return (
      <li key={id}>
        <div class="held-row">
          <span class="tag">{side === 'request' ? 'Request' : `Response ${status}`}</span>
          <span class="muted">{method}</span>
          <span class="ellipsis" title={url}>
            <bdi>{url}</bdi>
          </span>
          {draft && draft.edited !== draft.held && <span class="tag">Edited</span>}
          <Spacer />
          {button('Edit', () => toggleEditor(request).catch(store.showError), isOpen)}
          {button('Forward', () => forward([request]))}
          {button('Drop', () => release([id], { type: 'drop' }))}
        </div>
        {isOpen && draft && (
          <HeldEditor
            interceptor={store.profile.interceptor}
            side={side}
            draft={draft}
            onChange={(next) => setDraft(id, next)}
          />
        )}
      </li>
    );
  }

  return (
    <section class="held-queue" aria-label="Held at a breakpoint">
      <div class="held-heading">
        <CirclePause size={15} aria-hidden="true" />
        <strong role="alert">{formatCount(held.length, 'request')} held at a breakpoint</strong>
        <Spacer />
        <button type="button" class="primary" onClick={() => forward(held)}>
          Forward all
        </button>
      </div>
      <ol>
        {held.slice(0, MAX_ROWS).map(row)}
        {held.length > MAX_ROWS && <li class="held-row">And {held.length - MAX_ROWS} more</li>}
      </ol>
    </section>
  );
}

export function HeldQueue({ store }: ViewProps): VNode | null {
  const held = useComputed(() =>
    store.requests.all.value.filter(({ held, imported }) => held && !imported),
  ).value;
  return held.length > 0 && !store.ended.value ? <Queue store={store} held={held} /> : null;
}
