import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { formatMs } from '../../../core/base/format';
import { FINDING_TITLES, type Finding } from '../../../core/motion/findings/finding';
import { Facts } from '../../kit/facts';
import { IconButton } from '../../kit/icon-button';
import { Scroller } from '../../kit/scroller';
import { Spacer, Toolbar } from '../../kit/toolbar';
import type { ViewProps } from '../view';
import { FaultCard } from './row-findings';

/** The animation to show for it. */
export const latestOf = ({ frozenIds, animationIds }: Finding): string | undefined =>
  frozenIds?.at(-1) ?? animationIds.at(-1);

export function FindingDetail({
  store,
  finding,
  onClose,
}: ViewProps & { finding: Finding; onClose(): void }): VNode {
  const animationId = latestOf(finding);
  return (
    <>
      <Toolbar label="Finding">
        <h2>{FINDING_TITLES[finding.rule]}</h2>
        <Spacer />
        <IconButton icon={X} label="Close the finding" onClick={onClose} />
      </Toolbar>
      <Scroller>
        <FaultCard fault={finding} />
        <Facts
          facts={{
            Element: finding.label || finding.selector || 'Unknown',
            Selector: finding.label && <code>{finding.selector}</code>,
            'First seen': `at ${formatMs(finding.startMs)}`,
          }}
        />
        {animationId && (
          <p>
            <button type="button" onClick={() => store.open({ view: 'timeline', animationId })}>
              Show on the timeline
            </button>
          </p>
        )}
      </Scroller>
    </>
  );
}
