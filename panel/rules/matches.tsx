/** The logged requests that a pattern would match, and those of them that an earlier rule takes. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { RequestRecord } from '../../core/records/request';
import { askedFor, isOutOfReach, takenBy, wouldMatch } from '../../core/rules/reach';
import type { Rule, RuleMatch } from '../../core/rules/rule';
import { formatCount } from '../kit/format';
import { useSlicedFilter } from '../kit/use-sliced';
import { VirtualList } from '../kit/virtual-list';
import type { ViewProps } from '../view';

interface Props extends ViewProps {
  match: RuleMatch;
  /** Keep it stable. */
  earlier: Rule[];
}

export function Matches({ store, match, earlier }: Props): VNode {
  const [selectedId, setSelectedId] = useState<string | undefined>(undefined);
  const isMatch = useMemo(
    () => (request: RequestRecord) => wouldMatch(match, request),
    [match.url, match.method],
  );
  const isTaken = useMemo(
    () => (request: RequestRecord) => takenBy(earlier, request) > 0,
    [earlier],
  );
  const isMissed = useMemo(
    () => (request: RequestRecord) => isOutOfReach(match, request),
    [match.url, match.method],
  );
  const missedCount = useSlicedFilter(store.requests.all.value, isMissed).result.length;
  const matching = useSlicedFilter(store.requests.all.value, isMatch).result;
  const takenCount = useSlicedFilter(matching, isTaken).result.length;

  function renderRow(request: RequestRecord): VNode {
    const { method, url } = askedFor(request);
    const position = takenBy(earlier, request);
    return (
      <>
        <span class="muted">{method}</span>
        <span class="ellipsis" title={`${url}\nDouble-click or press Enter to open it`}>
          <bdi>{url}</bdi>
        </span>
        {position > 0 && <span class="tag">Rule {position} takes it</span>}
      </>
    );
  }

  return (
    <details class="aside rule-matches">
      <summary>
        Matches {formatCount(matching.length, 'logged request')}
        {takenCount > 0 && <span class="shadowed">; an earlier rule takes {takenCount}</span>}
        {missedCount > 0 && <span class="muted">; {missedCount} more out of reach</span>}
      </summary>
      {missedCount > 0 && (
        <p class="muted">
          Rules do not reach documents, resources, sockets, beacons or a worker’s requests.
        </p>
      )}
      {matching.length === 0 ? (
        <p class="muted">Fetch and XHR calls that match are listed here as you type.</p>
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
