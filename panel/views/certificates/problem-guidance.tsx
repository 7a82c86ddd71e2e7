import type { VNode } from 'preact';
import { PROBLEMS } from '../../../core/network/certificates/problems';
import type { CertificateProblem, RequestRecord } from '../../../core/protocol/records/request';
import { LinkButton } from '../../kit/link-button';
import type { ViewProps } from '../view';

interface Props extends ViewProps {
  problem: CertificateProblem;
  request?: RequestRecord;
}

export function ProblemGuidance({ store, problem, request }: Props): VNode {
  const { meaning, remedies } = PROBLEMS[problem];
  return (
    <div class="problem-guidance">
      {request && (
        <LinkButton
          title="Show this request"
          onClick={() => store.open({ view: 'network', requestId: request.id })}
        >
          <span class="ellipsis">
            {request.method} {request.url}
          </span>
        </LinkButton>
      )}
      <p>
        {meaning}
        {request?.wire?.error && <span class="muted"> The browser says: {request.wire.error}</span>}
      </p>
      <ul>
        {remedies.map((remedy) => (
          <li key={remedy}>{remedy}</li>
        ))}
      </ul>
    </div>
  );
}
