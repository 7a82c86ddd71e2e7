import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { type Finding, RULE_TITLES } from '../../core/findings/finding';
import { formatMs } from '../kit/format';
import { IconButton } from '../kit/icon-button';
import { Spacer, Toolbar } from '../kit/toolbar';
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
        <h2 class="finding-heading">{RULE_TITLES[finding.rule]}</h2>
        <Spacer />
        <IconButton icon={X} label="Close the finding" onClick={onClose} />
      </Toolbar>
      <div class="scroll">
        <FaultCard fault={finding} />
        <dl class="facts">
          <dt>Element</dt>
          <dd>{finding.label || finding.selector || 'Unknown'}</dd>
          {finding.label && (
            <>
              <dt>Selector</dt>
              <dd class="mono">{finding.selector}</dd>
            </>
          )}
          <dt>First seen</dt>
          <dd>at {formatMs(finding.startMs)}</dd>
        </dl>
        {animationId && (
          <p>
            <button type="button" onClick={() => store.open({ view: 'timeline', animationId })}>
              Show on the timeline
            </button>
          </p>
        )}
      </div>
    </>
  );
}
