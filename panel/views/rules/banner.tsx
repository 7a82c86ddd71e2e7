/** What shows above every view: held requests, and that rules apply. */
import type { VNode } from 'preact';
import { isEnabled } from '../../../core/network/rules/match';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';
import { HeldQueue } from './held-queue';
import { siteRulesOf } from './site-rules';

export const activeCount = (store: Store): number =>
  store.state.value?.rules.filter(isEnabled).length ?? 0;

/** Being always mounted, it is also what applies the site's saved rules when the panel opens. */
export function RulesBanner({ store }: ViewProps): VNode {
  const site = siteRulesOf(store);
  const count = activeCount(store);
  const { paused, rules } = site.saved.value;
  return (
    <>
      <HeldQueue store={store} />
      {site.unapplied.value && (
        <Notice tone="error" actions={<LinkButton onClick={site.reload}>Try again</LinkButton>}>
          This site’s rules are saved, but do not apply. {site.unapplied.value}
        </Notice>
      )}
      {count > 0 &&
        !(store.host.isProxy && store.ended.value) &&
        store.target.value.view !== 'rules' && (
          <div class="rules-active">
            <Notice
              tone="warning"
              actions={
                <>
                  <LinkButton onClick={() => store.open({ view: 'rules' })}>Show</LinkButton>
                  {!paused && rules.some(isEnabled) && (
                    <LinkButton onClick={() => site.setPaused(true)}>Turn off</LinkButton>
                  )}
                </>
              }
            >
              {count === 1 ? '1 rule applies' : `${count} rules apply`} to{' '}
              {store.host.isProxy ? 'the proxy’s' : 'this tab’s'} requests.
            </Notice>
          </div>
        )}
    </>
  );
}
