import type { VNode } from 'preact';
import { PROXY_SITE } from '../../../core/protocol/messages/proxy';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { Editing } from './editing';
import type { SiteRules } from './site-rules';
import { DamagedRules } from './storage';

export function RuleNotices({ site, editing }: { site: SiteRules; editing: Editing }): VNode {
  const unreadable = site.unreadable.value;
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
            unreadable instanceof DamagedRules && (
              <LinkButton onClick={site.discard}>Delete them</LinkButton>
            )
          }
        >
          {unreadable.message}
        </Notice>
      )}
      {site.saved.value.paused && (
        <Notice actions={<LinkButton onClick={() => site.setPaused(false)}>Apply them</LinkButton>}>
          {site.site.value === PROXY_SITE ? 'The saved' : 'This site’s'} rules are all turned off.
        </Notice>
      )}
      {deleted && deleted.site === site.site.value && (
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
