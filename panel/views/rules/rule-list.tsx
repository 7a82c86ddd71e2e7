import type { VNode } from 'preact';
import { excerpt } from '../../../core/base/excerpt';
import { formatCount, formatMs } from '../../../core/base/format';
import { isDue, type Paced } from '../../../core/base/pace';
import { deadPattern } from '../../../core/network/rules/dead-pattern';
import { isEnabled } from '../../../core/network/rules/match';
import { isSaved } from '../../../core/network/rules/saved';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { RuleAction } from '../../../core/protocol/rule';
import { useSliced } from '../../kit/use-sliced';
import { VirtualList } from '../../kit/virtual-list';
import { unlessEnded, type ViewProps } from '../view';
import type { Editing, ListedRule } from './editing';

function summary(action: RuleAction): string {
  if (action.type === 'mock') return `Mock ${action.status}`;
  if (action.type === 'delay') return `Delay ${formatMs(action.ms)}`;
  if (action.type === 'break') return `Hold ${action.at}`;
  if (action.type === 'block') return 'Block';
  if (action.responsePatch) return 'Patch';
  return action.mapTo ? 'Map' : 'Rewrite';
}

type Hits = Map<string, number>;

function* countHits(requests: readonly RequestRecord[]): Paced<Hits, Hits> {
  const hits: Hits = new Map();
  for (const { rule, imported } of requests) {
    if (rule && !rule.withheld && !imported) hits.set(rule.id, (hits.get(rule.id) ?? 0) + 1);
    if (isDue()) yield () => hits;
  }
  return hits;
}

export function RuleList({ store, editing }: ViewProps & { editing: Editing }): VNode {
  const hits = useSliced(store.requests.all.value, countHits).result;
  const selected = editing.selected.value;
  const drafts = editing.drafts.value;

  function onKeyDown(event: KeyboardEvent): void {
    if (!selected || !isSaved(selected) || event.target !== event.currentTarget) return;
    const by = event.altKey ? { ArrowUp: -1, ArrowDown: 1 }[event.key] : undefined;
    if (by) editing.move(selected.id, by);
    else if (event.key === ' ') editing.setEnabled(selected.id, !isEnabled(selected));
    else if (event.key === 'Delete') editing.remove(selected);
    else return;
    event.preventDefault();
  }

  function renderRow(rule: ListedRule, index: number): VNode[] {
    const { method, url, operation, bodyIncludes } = rule.match;
    const cells = {
      switch: (
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Rule ${index + 1} is on`}
          title="On or off (Space)"
          checked={isEnabled(rule)}
          disabled={!isSaved(rule)}
          // The click also selects the row, and that redraw resets the box before any change event.
          onClick={() => editing.setEnabled(rule.id, !isEnabled(rule))}
          {...unlessEnded(store)}
        />
      ),
      position: index + 1,
      action: summary(rule.action),
      pattern: (
        <>
          {method && <span class="muted">{method.toUpperCase()}</span>}
          <span class="ellipsis" title={url}>
            <bdi>{url}</bdi>
          </span>
          {operation && (
            <span class="rule-condition" title={`The operation ${operation}`}>
              {operation}
            </span>
          )}
          {bodyIncludes && (
            <span class="rule-condition" title="Text in the request’s body">
              “{excerpt(bodyIncludes)}”
            </span>
          )}
          {deadPattern(url, store.profile.interceptor) && <span class="tag">Never matches</span>}
          {!isSaved(rule) && <span class="tag">{store.profile.words.scriptedRule.tag}</span>}
          {drafts.has(rule.id) && <span class="tag">Unsaved</span>}
        </>
      ),
      hits: formatCount(hits.get(rule.id) ?? 0, 'hit'),
    };
    return Object.entries(cells).map(([name, content]) => (
      <span key={name} {...{ role: 'gridcell' }} class={`rule-${name}`}>
        {content}
      </span>
    ));
  }

  return (
    <VirtualList
      label="Rules, in the order that they are tried"
      kind="grid"
      class="rule-list"
      items={editing.rules.value}
      keyOf={({ id }) => id}
      renderRow={renderRow}
      rowProps={(rule) => ({ class: isEnabled(rule) ? '' : 'off' })}
      selectedKey={selected?.id}
      onSelect={({ id }) => editing.select(id)}
      onKeyDown={onKeyDown}
    />
  );
}
