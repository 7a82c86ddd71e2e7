/** What a row of the proxy says of TLS: a client that refused the CA, a tunnel, or a server that failed. */
import { TrustSteps } from '../../views/certificates/trust-steps';
import { useAuthority } from './connect';
import './proxy.css';
import type { VNode } from 'preact';
import { PROBLEMS } from '../../../core/network/certificates/problems';
import { connectionTypeOf } from '../../../core/network/requests/kinds';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { ViewProps } from '../../views/view';
import { PassThroughButton } from './pass-through';

type Props = ViewProps & { request: RequestRecord };

const hostNameOf = ({ url }: RequestRecord): string => URL.parse(url)?.hostname ?? url;

function Refusal({ store, request }: Props): VNode {
  const authority = useAuthority(store);
  const host = hostNameOf(request);
  const isSure = request.certificateProblem === 'untrusted';
  return (
    <>
      <Notice tone="error">
        <p>
          <strong>
            A client of {host} {isSure ? 'refused' : 'may have refused'} this proxy’s CA.
          </strong>{' '}
          {isSure ? 'It sent no request.' : 'It closed the connection without sending a request.'}{' '}
          Follow the steps below for that client.
        </p>
        <p>
          If it trusts the CA already, it probably pins its server’s certificate.{' '}
          <PassThroughButton store={store} host={host} />
        </p>
      </Notice>
      {authority && <TrustSteps store={store} certificate={authority} />}
    </>
  );
}

function ServerNotice({ request: { certificateProblem: problem } }: Props): VNode | null {
  if (!problem) return null;
  const { title, meaning } = PROBLEMS[problem];
  return (
    <Notice tone="error">
      <strong>{problem === 'other' ? 'The proxy refused the server’s certificate' : title}.</strong>{' '}
      {problem === 'untrusted' ? (
        <>
          The server’s certificate is self-signed, or from a CA that the proxy does not know. If the
          server is your own, start the proxy with <code>--trust FILE</code>, naming that CA’s
          certificate.
        </>
      ) : (
        `${meaning} The proxy sends nothing to a server that it cannot verify.`
      )}
    </Notice>
  );
}

export function TlsNotice({ store, request }: Props): VNode {
  const type = connectionTypeOf(request);
  const host = hostNameOf(request);
  const showSteps = (): void => store.open({ view: 'certificates', requestId: request.id });
  if (type === 'handshake') return <Refusal store={store} request={request} />;
  if (type !== 'tunnel') return <ServerNotice store={store} request={request} />;
  return (
    <Notice>
      <p>
        This connection passed through uninspected, so its requests are not in the log.{' '}
        {store.state.value?.proxy?.passThrough.includes(host) ? (
          <PassThroughButton store={store} host={host} />
        ) : (
          <LinkButton onClick={showSteps}>Show the hosts that pass</LinkButton>
        )}
      </p>
    </Notice>
  );
}
