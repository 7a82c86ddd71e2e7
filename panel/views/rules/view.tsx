import './rules.css';
import type { VNode } from 'preact';
import { DropZone } from '../../kit/drop-zone';
import { EmptyState } from '../../kit/empty-state';
import { Split } from '../split';
import { useTarget, type View, type ViewProps } from '../view';
import { activeCount, RulesBanner } from './banner';
import { Editing, NEW_RULE } from './editing';
import { ReachNote } from './reach-note';
import { RuleList } from './rule-list';
import { RuleNotices } from './rule-notices';
import { RulesToolbar } from './rules-toolbar';
import { SelectedRule } from './selected-rule';
import { siteRulesOf } from './site-rules';

function RulesView({ store }: ViewProps): VNode {
  const site = siteRulesOf(store);
  const editing = store.remember('rules.editing', new Editing(store, site)).value;
  useTarget(store, 'rules', ({ fromRequestId }) => {
    if (fromRequestId) editing.addFromRequest(fromRequestId).catch(store.showError);
  });
  const id = editing.selectedId.value === NEW_RULE ? NEW_RULE : editing.selected.value?.id;
  const list =
    editing.rules.value.length > 0 ? (
      <RuleList store={store} editing={editing} />
    ) : store.host.isProxy ? (
      <EmptyState title="No rules yet">
        A rule mocks, rewrites, delays, blocks or holds the requests that go through the proxy, also
        while this panel is closed. Press New rule, or make one from a request in the Network view.
      </EmptyState>
    ) : (
      <EmptyState title="No rules for this site">
        <p>
          A rule mocks, rewrites, delays, blocks or holds this tab’s fetch and XHR calls. Press New
          rule, or make one from a request in the Network view.
        </p>
        <details>
          <summary>What a rule cannot reach</summary>
          <ReachNote />
        </details>
      </EmptyState>
    );
  return (
    <DropZone hint="Drop a rules file to import it" onFile={(file) => editing.importFile(file)}>
      <RulesToolbar site={site} editing={editing} />
      <RuleNotices site={site} editing={editing} />
      <Split
        store={store}
        id="rules"
        share={0.42}
        first={list}
        second={id && <SelectedRule store={store} editing={editing} id={id} />}
      />
    </DropZone>
  );
}

export const view: View = {
  id: 'rules',
  title: 'Rules',
  order: 50,
  component: RulesView,
  badge: activeCount,
  banner: RulesBanner,
};
