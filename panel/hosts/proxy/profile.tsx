import type { VNode } from 'preact';
import { MAX_PROXY_RECORDS } from '../../../core/base/limits';
import { Notice } from '../../kit/notice';
import type { Profile } from '../../state/profile';
import { ProxyBar } from './bar';
import { ProxyCertificates } from './certificates';
import { NoTraffic } from './connect';
import { TlsNotice } from './tls-notice';

const Ended = (): VNode => (
  <Notice tone="warning">
    The proxy has stopped. The bodies of these requests are no longer available, and nothing can be
    sent or changed. Start it again, and open the address that it prints.
  </Notice>
);

export const PROXY_PROFILE: Profile = {
  can: { clock: false, animations: false, initiators: false, anyHeader: true },
  firstView: 'network',
  interceptor: 'proxy',
  maxRecords: MAX_PROXY_RECORDS,
  hasManyServers: true,
  words: {
    fileName: 'proxy',
    itsRequests: 'the proxy’s requests',
    ruledRequests: 'Requests',
    outOfReach: 'Rules do not reach a connection that the proxy could not read, or passed through.',
    savedRules: 'The saved rules',
    noRules: {
      title: 'No rules yet',
      text: 'A rule mocks, rewrites, delays, blocks or holds the requests that go through the proxy, even while this panel is closed.',
    },
    scriptedRule: {
      tag: 'Read-only',
      text: 'This rule comes from --rules or a script. Change it there.',
    },
    gone: 'The proxy has stopped.',
    cutOff: 'The proxy stopped before this request ended.',
    resendsImported: 'The proxy will send it from this computer.',
  },
  parts: {
    Bar: ProxyBar,
    Ended,
    EmptyLog: NoTraffic,
    Certificates: ProxyCertificates,
    TlsDetails: TlsNotice,
  },
};
