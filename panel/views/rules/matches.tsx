/** The logged requests that a pattern would match, and those of them that an earlier rule takes. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatCount } from '../../../core/base/format';
import { isEnabled } from '../../../core/network/rules/match';
import { askedFor, isOutOfReach, takenBy, wouldMatch } from '../../../core/network/rules/reach';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Rule, RuleMatch } from '../../../core/protocol/rule';
import { useSlicedFilter } from '../../kit/use-sliced';
import { VirtualList } from '../../kit/virtual-list';
import type { ViewProps } from '../view';
import { useReach } from './use-reach';

interface Props extends ViewProps {
  match: RuleMatch;
  /** Keep it stable. */
  earlier: Rule[];
}

export function Matches({ store, match, earlier }: Props): VNode {
  const [selectedId, setSelectedId] = useState<string | undefined>(undefined);
  const matchKey = JSON.stringify(match);
  const reach = useReach(store, [match, ...earlier.filter(isEnabled).map((rule) => rule.match)]);
  const { words } = store.profile;
  const isMatch = useMemo(
    () => (request: RequestRecord) => wouldMatch(match, request, reach),
    [matchKey, reach],
  );
  const isTaken = useMemo(
    () => (request: RequestRecord) => takenBy(earlier, request, reach) > 0,
    [earlier, reach],
  );
  const isMissed = useMemo(
    () => (request: RequestRecord) => isOutOfReach(match, request, reach.interceptor),
    [matchKey],
  );
  const missedCount = useSlicedFilter(store.requests.all.value, isMissed).result.length;
  const matching = useSlicedFilter(store.requests.all.value, isMatch).result;
  const takenCount = useSlicedFilter(matching, isTaken).result.length;

  function renderRow(request: RequestRecord): VNode {
    const { method, url } = askedFor(request);
    const position = takenBy(earlier, request, reach);
    return (
      <>
        <span class="muted">{method}</span>
        <span class="ellipsis" title={`${url}\nDouble-click or press Enter to open it`}>
          <bdi>{url}</bdi>
        </span>
        {request.operationName && <span class="rule-condition">{request.operationName}</span>}
        {position > 0 && <span class="tag">Rule {position} takes it</span>}
      </>
    );
  }

  return (
    <details class="aside rule-matches">
      <summary>
        {reach.isSearching
          ? 'Looking in the logged bodies…'
          : `Matches ${formatCount(matching.length, 'logged request')}`}
        {takenCount > 0 && <span class="shadowed">; an earlier rule takes {takenCount}</span>}
        {missedCount > 0 && <span class="muted">; {missedCount} more out of reach</span>}
      </summary>
      {missedCount > 0 && <p class="muted">{words.outOfReach}</p>}
      {matching.length === 0 ? (
        <p class="muted">{words.ruledRequests} that match are listed here as you type.</p>
      ) : (
        <div class="fill" style={{ '--rows': Math.min(matching.length, 5) }}>
          <VirtualList
            label="Logged requests that this rule matches"
            items={matching}
            keyOf={({ id }) => id}
            renderRow={renderRow}
            selectedKey={selectedId}
            onSelect={({ id }) => setSelectedId(id)}
            onActivate={({ id }) => store.open({ view: 'network', requestId: id })}
          />
        </div>
      )}
    </details>
  );
}
