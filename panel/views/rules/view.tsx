import './rules.css';
import type { VNode } from 'preact';
import { DropZone } from '../../kit/drop-zone';
import { EmptyState } from '../../kit/empty-state';
import { Split } from '../split';
import { useTarget, type View, type ViewProps } from '../view';
import { activeCount, RulesBanner } from './banner';
import { Editing, NEW_RULE } from './editing';
import { RuleList } from './rule-list';
import { RuleNotices } from './rule-notices';
import { RulesToolbar } from './rules-toolbar';
import { SelectedRule } from './selected-rule';

function RulesView({ store }: ViewProps): VNode {
  const { words, parts } = store.profile;
  const editing = store.remember('rules.editing', new Editing(store)).value;
  useTarget(store, 'rules', ({ fromRequestId }) => {
    if (fromRequestId) editing.addFromRequest(fromRequestId).catch(store.showError);
  });
  const id = editing.selectedId.value === NEW_RULE ? NEW_RULE : editing.selected.value?.id;
  const list =
    editing.rules.value.length > 0 ? (
      <RuleList store={store} editing={editing} />
    ) : (
      <EmptyState title={words.noRules.title}>
        <p>{words.noRules.text} Press New rule, or make one from a request in the Network view.</p>
        {parts.RuleLimits && (
          <details>
            <summary>What a rule cannot reach</summary>
            <parts.RuleLimits />
          </details>
        )}
      </EmptyState>
    );
  return (
    <DropZone hint="Drop a rules file to import it" onFile={(file) => editing.importFile(file)}>
      <RulesToolbar store={store} editing={editing} />
      <RuleNotices store={store} editing={editing} />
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
