import type { VNode } from 'preact';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { ViewProps } from '../view';
import type { Editing } from './editing';
import { editSaved, pauseSaved } from './saved';

export function RuleNotices({ store, editing }: ViewProps & { editing: Editing }): VNode {
  const { site, paused, unreadable } = store.siteRules.value;
  const deleted = editing.deleted.value;
  const forget = (): void => {
    editing.deleted.value = undefined;
  };
  return (
    <>
      {unreadable && (
        <Notice
          tone="error"
          actions={
            unreadable.isDamaged && (
              <LinkButton onClick={() => editSaved(store, { type: 'discard' })}>
                Delete them
              </LinkButton>
            )
          }
        >
          {unreadable.message}
        </Notice>
      )}
      {paused && (
        <Notice
          actions={<LinkButton onClick={() => pauseSaved(store, false)}>Apply them</LinkButton>}
        >
          {store.profile.words.savedRules} are all turned off.
        </Notice>
      )}
      {deleted && deleted.site === site && (
        <Notice
          actions={<LinkButton onClick={() => editing.undoRemove()}>Undo</LinkButton>}
          onDismiss={forget}
        >
          <div class="ellipsis">Deleted the rule for {deleted.rule.match.url}</div>
        </Notice>
      )}
    </>
  );
}
