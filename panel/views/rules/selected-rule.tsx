/** The second pane: the selected rule's form, and what it would match. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { BLANK_DRAFT, draftOf, matchOf } from '../../../core/network/rules/draft';
import { isSaved } from '../../../core/network/rules/saved';
import { unlessEnded, type ViewProps } from '../view';
import { type Editing, NEW_RULE } from './editing';
import { Editor } from './editor';
import { Matches } from './matches';

export function SelectedRule({
  store,
  editing,
  id,
}: ViewProps & { editing: Editing; id: string }): VNode {
  const rules = editing.rules.value;
  const rule = editing.selected.value;
  const index = rule ? rules.indexOf(rule) : rules.length;
  const earlier = useMemo(() => rules.slice(0, index), [rules, index]);
  const savedDraft = useMemo(() => (rule ? draftOf(rule) : BLANK_DRAFT), [rule]);
  const draft = editing.drafts.value.get(id) ?? savedDraft;
  const isNew = id === NEW_RULE;
  return (
    <Editor
      key={id}
      title={isNew ? 'New rule' : `Rule ${index + 1}`}
      draft={draft}
      interceptor={store.profile.interceptor}
      isNew={isNew}
      isEdited={draft !== savedDraft || isNew}
      whyReadOnly={
        unlessEnded(store).title ??
        (rule && !isSaved(rule) ? store.profile.words.scriptedRule.text : undefined)
      }
      onChange={(changes) => editing.setDraft(id, { ...draft, ...changes })}
      onSave={(edited) => editing.save(id, edited)}
      onDiscard={() => {
        editing.setDraft(id, undefined);
        if (isNew) editing.select(undefined);
      }}
    >
      <Matches store={store} match={matchOf(draft)} earlier={earlier} />
    </Editor>
  );
}
