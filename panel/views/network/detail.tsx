/** All that is known of one request, and what can be done with it. */
import './network.css';
import './detail.css';
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { queryFields } from '../../../core/network/requests/forms';
import { connectionTypeOf, hasMessages } from '../../../core/network/requests/kinds';
import { nameOf } from '../../../core/network/requests/summary';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { IconButton } from '../../kit/icon-button';
import { Notice } from '../../kit/notice';
import { Tabs } from '../../kit/tabs';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';
import { Actions } from './actions';
import { PayloadTab, ResponseTab } from './body-tabs';
import { CookiesTab } from './cookies-tab';
import { HeadersTab } from './headers-tab';
import { InitiatorTab } from './initiator-tab';
import { Sought } from './marked';
import { MessagesTab } from './messages-tab';
import { editedOf, useBodies } from './request-actions';
import { ResendForm } from './resend-form';
import { RuleTab } from './rule-tab';
import type { TabProps } from './tab';
import { TimingTab } from './timing-tab';

interface DetailTab {
  id: string;
  title: string;
  component(props: TabProps): VNode | null;
  applies?(request: RequestRecord, store: Store): boolean;
}

const HEADERS_TAB: DetailTab = { id: 'headers', title: 'Headers', component: HeadersTab };
const TABS: DetailTab[] = [
  HEADERS_TAB,
  {
    id: 'payload',
    title: 'Payload',
    component: PayloadTab,
    applies: ({ requestBody, url }) => requestBody !== undefined || queryFields(url).length > 0,
  },
  { id: 'response', title: 'Response', component: ResponseTab, applies: (r) => !hasMessages(r) },
  { id: 'response', title: 'Messages', component: MessagesTab, applies: hasMessages },
  { id: 'rule', title: 'Rule', component: RuleTab, applies: ({ rule }) => rule !== undefined },
  { id: 'cookies', title: 'Cookies', component: CookiesTab },
  { id: 'timing', title: 'Timing', component: TimingTab },
  {
    id: 'initiator',
    title: 'Initiator',
    component: InitiatorTab,
    applies: (request, { profile }) => profile.can.initiators || !!request.stack,
  },
];

interface Props extends ViewProps {
  request: RequestRecord;
  /** Text to mark wherever it shows. */
  sought?: string;
  onClose?(): void;
}

export function RequestDetail({ store, request, sought = '', onClose }: Props): VNode {
  const { id, held } = request;
  const chosen = store.remember('network.tab', HEADERS_TAB.id);
  const edited = editedOf(store);
  const bodies = useBodies(store, request);
  const closeForm = (): void => {
    if (edited.peek() === id) edited.value = undefined;
  };
  useEffect(() => closeForm, [id]);

  if (edited.value === id && bodies) {
    return <ResendForm store={store} exchange={{ request, bodies }} onClose={closeForm} />;
  }
  // A refused handshake has nothing else, and the steps for trusting the CA must be in sight.
  const isRefusal = connectionTypeOf(request) === 'handshake';
  const tabs = isRefusal
    ? [HEADERS_TAB]
    : TABS.filter(({ applies }) => applies?.(request, store) ?? true);
  const tab = tabs.find((each) => each.id === chosen.value) ?? HEADERS_TAB;
  return (
    <section class="fill net-detail" aria-label="The selected request">
      <div class="net-detail-bar">
        <Tabs
          label="Parts of the request"
          tabs={tabs}
          selected={tab.id}
          onSelect={(next) => {
            chosen.value = next;
          }}
        />
        <div class="net-actions">
          <span class="ellipsis">{nameOf(request.url)}</span>
          <Actions store={store} request={request} bodies={bodies} />
          {onClose && <IconButton icon={X} label="Close the details" onClick={onClose} />}
        </div>
      </div>
      {held && (
        <Notice
          tone="warning"
          actions={
            <button type="button" onClick={() => store.open({ view: 'rules' })}>
              Open in Rules
            </button>
          }
        >
          This {held} is held at a breakpoint.
        </Notice>
      )}
      {!bodies && store.ended.value && /payload|response|rule/.test(tab.id) && (
        <Notice>{store.profile.words.gone} The bodies are no longer available.</Notice>
      )}
      <div class="fill" role="tabpanel" aria-label={tab.title}>
        <Sought.Provider value={sought}>
          <tab.component key={id} store={store} request={request} bodies={bodies} />
        </Sought.Provider>
      </div>
    </section>
  );
}
