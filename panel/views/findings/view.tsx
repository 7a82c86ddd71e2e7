import './findings.css';
import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../../core/base/format';
import { groupBy } from '../../../core/base/maps';
import { MAX_AT_ONCE } from '../../../core/motion/findings/crowds';
import {
  FINDING_TITLES,
  type Finding,
  type FindingRule,
} from '../../../core/motion/findings/finding';
import { EmptyState } from '../../kit/empty-state';
import { Chip } from '../../kit/toggle';
import { Toolbar } from '../../kit/toolbar';
import { VirtualList } from '../../kit/virtual-list';
import { Split } from '../split';
import { useHighlight } from '../timeline/use-highlight';
import type { View, ViewProps } from '../view';
import { FindingDetail, latestOf } from './detail';
import { reportOf } from './report';

/** A finding's message may change while its animation runs, so the key leaves it out. */
const keyOf = ({ rule, animationIds, message, startMs }: Finding): string =>
  `${rule} ${animationIds[0] ?? message} ${rule === 'long-frame' ? startMs : ''}`;

const row = ({ rule, selector, label, message, animationIds }: Finding): VNode => (
  <>
    <TriangleAlert size={13} aria-hidden="true" />
    <span class="finding-title ellipsis">{FINDING_TITLES[rule]}</span>
    <span class="finding-selector ellipsis" title={selector}>
      {label || selector}
    </span>
    <span class="finding-message muted ellipsis">{message}</span>
    {animationIds.length > 1 && <span class="tag">{animationIds.length} animations</span>}
  </>
);

function Findings({ store }: ViewProps): VNode {
  const { findings } = reportOf(store).value;
  const only = store.remember<FindingRule | undefined>('findings.rule', undefined);
  const selectedKey = store.remember<string | undefined>('findings.selected', undefined);
  const highlight = useHighlight(store);

  const byRule = useMemo(() => {
    const order = Object.keys(FINDING_TITLES);
    const lists = [...groupBy(findings, ({ rule }) => rule)];
    return lists.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  }, [findings]);
  const filtered = byRule.find(([rule]) => rule === only.value)?.[1];
  const shown = filtered ?? findings;
  const key = selectedKey.value;
  const selected = useMemo(() => shown.find((finding) => keyOf(finding) === key), [shown, key]);
  const select = (finding?: Finding): void => {
    selectedKey.value = finding && keyOf(finding);
  };
  const filter = (rule?: FindingRule): void => {
    only.value = rule;
  };

  if (findings.length === 0) {
    return (
      <EmptyState title="No findings">
        Use the page, and what is wrong with its motion shows here: animated layout or font axes,
        loops that nobody sees, large motion when the user asked for less, over {MAX_AT_ONCE}{' '}
        animations at once, dropped frames, exits cut short, and skipped view transitions.
      </EmptyState>
    );
  }
  const list = (
    <>
      <Toolbar label="Filter the findings">
        <Chip
          label={formatCount(findings.length, 'finding')}
          checked={!filtered}
          onChange={() => filter()}
        />
        {byRule.map(([rule, list]) => (
          <Chip
            key={rule}
            label={`${FINDING_TITLES[rule]} (${list.length})`}
            checked={list === filtered}
            onChange={(on) => filter(on ? rule : undefined)}
          />
        ))}
      </Toolbar>
      <VirtualList<Finding>
        class="finding-list"
        label="Findings"
        items={shown}
        keyOf={keyOf}
        renderRow={row}
        selectedKey={key}
        onSelect={select}
        onActivate={(finding) => {
          const animationId = latestOf(finding);
          if (animationId) store.open({ view: 'timeline', animationId });
        }}
        onHover={(finding) => {
          const latest = store.animations.get(finding && latestOf(finding));
          highlight(latest ? [latest] : []);
        }}
      />
    </>
  );
  return (
    <Split
      store={store}
      id="findings"
      share={0.6}
      first={list}
      second={
        selected && <FindingDetail store={store} finding={selected} onClose={() => select()} />
      }
    />
  );
}

export const view: View = {
  id: 'findings',
  title: 'Findings',
  order: 40,
  needs: 'animations',
  component: Findings,
  badge: (store) => reportOf(store).value.findings.length,
};
