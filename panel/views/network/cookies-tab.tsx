import type { VNode } from 'preact';
import type { Cookie } from 'set-cookie-parser';
import { receivedCookies, sentCookies } from '../../../core/network/requests/cookies';
import { requestHeadersOf, responseHeadersOf } from '../../../core/network/requests/headers';
import { Scroller } from '../../kit/scroller';
import { Marked } from './marked';
import { Pairs } from './pairs';
import { Section } from './section';
import type { TabProps } from './tab';
import { WireHint } from './wire-hint';

function attributesOf(cookie: Cookie): string[] {
  const { domain, path, expires, maxAge, sameSite, secure, httpOnly, partitioned } = cookie;
  return [
    domain && `Domain ${domain}`,
    path && `Path ${path}`,
    expires && `Expires ${expires.toUTCString()}`,
    maxAge !== undefined && `Max-Age ${maxAge} s`,
    sameSite && `SameSite ${sameSite}`,
    secure && 'Secure',
    httpOnly && 'HttpOnly',
    partitioned && 'Partitioned',
  ].filter((attribute): attribute is string => Boolean(attribute));
}

export function CookiesTab({ store, request }: TabProps): VNode {
  const sent = sentCookies(requestHeadersOf(request));
  // A login most often sets its cookie on a redirect.
  const onRedirects = request.wire?.redirects?.flatMap((hop) => hop.responseHeaders) ?? [];
  const received = receivedCookies([...onRedirects, ...responseHeadersOf(request)]);
  return (
    <Scroller>
      <Section title={`Sent (${sent.length})`}>
        <Pairs pairs={sent.map(({ name, value }) => [name, value])} />
      </Section>
      <Section title={`Set by the response (${received.length})`}>
        {received.length === 0 ? (
          <Pairs pairs={[]} />
        ) : (
          <dl class="facts net-pairs">
            {received.flatMap((cookie, index) => [
              <dt key={`name ${index}`}>{cookie.name}</dt>,
              <dd key={`value ${index}`}>
                <Marked text={cookie.value} />
                <div class="muted">{attributesOf(cookie).join(' · ')}</div>
              </dd>,
            ])}
          </dl>
        )}
      </Section>
      <WireHint store={store} request={request} />
    </Scroller>
  );
}
