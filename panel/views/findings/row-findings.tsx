/** Findings as the timeline shows them: a mark on a row, and their words in its detail. */
import './findings.css';
import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { type Fault, FINDING_TITLES } from '../../../core/motion/findings/finding';
import { faultsOf } from '../../../core/motion/findings/findings';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { Facts } from '../../kit/facts';
import type { Store } from '../../state/store';
import { reportOf } from './report';

interface Props {
  store: Store;
  record: AnimationRecord;
}

const faultsIn = ({ store, record }: Props): Fault[] =>
  faultsOf(record, reportOf(store).value.survey);

export function FindingMark(props: Props): VNode | null {
  const titles = faultsIn(props).map(({ rule }) => FINDING_TITLES[rule]);
  if (titles.length === 0) return null;
  return (
    <span class="finding-mark" role="img" aria-label={titles.join(', ')} title={titles.join('\n')}>
      <TriangleAlert size={13} aria-hidden="true" />
    </span>
  );
}

export function FaultCard({ fault }: { fault: Fault }): VNode {
  return (
    <div class="fault">
      <TriangleAlert size={14} aria-hidden="true" />
      <div>
        <p>
          <strong>{fault.message}</strong> <span class="tag">{fault.rule}</span>
        </p>
        <Facts facts={{ Why: fault.why, Fix: fault.fix }} />
      </div>
    </div>
  );
}

export function RecordFindings(props: Props): VNode {
  return (
    <>
      {faultsIn(props).map((fault) => (
        <FaultCard key={fault.rule} fault={fault} />
      ))}
    </>
  );
}
