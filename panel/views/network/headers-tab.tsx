import type { VNode } from 'preact';
import { formatMs } from '../../../core/base/format';
import { requestHeadersOf, responseHeadersOf } from '../../../core/network/requests/headers';
import { typeOf } from '../../../core/network/requests/kinds';
import { longStatus } from '../../../core/network/requests/status';
import type { Header, RedirectHop } from '../../../core/protocol/records/request';
import { Scroller } from '../../kit/scroller';
import { CertificateDetails } from '../certificates/request-details';
import { LimitNote } from './limit-note';
import { ruleLimit } from './limits';
import { MarkedFacts, Pairs } from './pairs';
import { Section } from './section';
import type { TabProps } from './tab';
import { WireHint } from './wire-hint';

function Redirect({ hop, number }: { hop: RedirectHop; number: number }): VNode {
  return (
    <Section closed title={`Redirect ${number}: ${hop.status} to ${hop.location}`}>
      <MarkedFacts facts={{ URL: hop.url, Method: hop.method, Time: formatMs(hop.durationMs) }} />
      <Section title="Response headers">
        <Pairs pairs={hop.responseHeaders} />
      </Section>
      <Section title="Request headers">
        <Pairs pairs={hop.requestHeaders} />
      </Section>
    </Section>
  );
}

function Trailers({ side, fields }: { side: string; fields?: Header[] }): VNode | null {
  if (!fields?.length) return null;
  return (
    <Section title={`${side} trailers (${fields.length})`}>
      <Pairs pairs={fields} />
    </Section>
  );
}

export function HeadersTab({ store, request }: TabProps): VNode {
  const { url, method, wire, responseUrl, error, operationName, imported } = request;
  const hops = wire?.redirects ?? [];
  const received = responseHeadersOf(request);
  const sent = requestHeadersOf(request);
  return (
    <Scroller>
      <CertificateDetails store={store} request={request} />
      <LimitNote text={ruleLimit(request, store)} />
      <Section title="General">
        <MarkedFacts
          facts={{
            URL: url,
            'Final URL': hops.at(-1)?.location ?? responseUrl,
            Method: method,
            Operation: operationName,
            Status: longStatus(request),
            'On the wire': error && wire?.error !== error ? wire?.error : undefined,
            Type: typeOf(request) + (imported ? ', from a file' : ''),
            'Left out': request.omitted,
            'Connected to': request.tunnel?.address,
            Protocol: wire?.protocol,
            'Remote address': wire?.remoteAddress,
          }}
        />
      </Section>
      {hops.map((hop, index) => (
        <Redirect key={index} hop={hop} number={index + 1} />
      ))}
      <Section title={`Response headers (${received.length})`}>
        <Pairs pairs={received} />
      </Section>
      <Trailers side="Response" fields={request.responseTrailers} />
      <Section title={`Request headers (${sent.length})`}>
        <Pairs pairs={sent} />
      </Section>
      <Trailers side="Request" fields={request.requestTrailers} />
      <WireHint store={store} request={request} />
    </Scroller>
  );
}
