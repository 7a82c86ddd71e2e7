/** A socket's messages as they come. Only the lines in sight are parsed. */
import { ArrowDown, ArrowUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatBytes, formatCount, formatMs } from '../../../core/base/format';
import { messageBody, messageLines, parseMessage } from '../../../core/network/requests/messages';
import { isUnderWay } from '../../../core/network/requests/status';
import type { Body } from '../../../core/protocol/records/body';
import { EmptyState } from '../../kit/empty-state';
import { FilterBox } from '../../kit/filter-box';
import { Spacer, Toolbar } from '../../kit/toolbar';
import { useSlicedFilter } from '../../kit/use-sliced';
import { VirtualList } from '../../kit/virtual-list';
import { Split } from '../split';
import { BodyView } from './body/body-view';
import { CutNotice, DROPPED, ResponseTab } from './body-tabs';
import { Marked } from './marked';
import type { TabProps } from './tab';

interface Line {
  index: number;
  json: string;
}

const PREVIEW_CHARS = 300;

function MessageRow({ json, startEpochMs }: { json: string; startEpochMs: number }): VNode {
  const message = useMemo(() => parseMessage(json), [json]);
  if (!message) return <span class="muted">An unreadable message</span>;
  const { direction, epochMs, size, data, binary, event } = message;
  const Arrow = direction === 'sent' ? ArrowUp : ArrowDown;
  return (
    <>
      <Arrow size={12} class={`net-${direction}`} role="img" aria-label={direction} />
      {event && event !== 'message' && <span class="tag">{event.slice(0, 40)}</span>}
      <span class="net-message mono ellipsis">
        {binary ? <i>Binary message</i> : <Marked text={data.slice(0, PREVIEW_CHARS)} />}
      </span>
      <span class="net-size muted">{formatBytes(size)}</span>
      <span class="net-time muted" title="After the request began">
        {formatMs(epochMs - startEpochMs)}
      </span>
    </>
  );
}

function filterFor(text: string): ((line: Line) => boolean) | undefined {
  const wanted = text.toLowerCase();
  if (!wanted) return undefined;
  return ({ json }) => {
    const { event = '', data = '' } = parseMessage(json) ?? {};
    return `${event}\n${data}`.toLowerCase().includes(wanted);
  };
}

const linesOf = (body: Body | undefined): Line[] =>
  messageLines(body).map((json, index) => ({ index, json }));

export function MessagesTab({ store, request, bodies }: TabProps): VNode | null {
  const [filter, setFilter] = useState('');
  const [selected, setSelected] = useState<Line | undefined>(undefined);
  const lines = useMemo(() => linesOf(bodies?.messages), [bodies]);
  const { result: shown } = useSlicedFilter(
    lines,
    useMemo(() => filterFor(filter), [filter]),
  );
  const message = useMemo(() => selected && parseMessage(selected.json), [selected]);
  if (!bodies) return null;
  // A HAR file from another tool holds an event stream as one body.
  if (lines.length === 0 && bodies.response) {
    return <ResponseTab store={store} request={request} bodies={bodies} />;
  }
  if (lines.length === 0) {
    const none = isUnderWay(request)
      ? 'They will appear here as they arrive.'
      : 'None was recorded.';
    const why = request.bodiesDropped ? DROPPED : (request.responseBody?.unavailable ?? none);
    return <EmptyState title="No messages">{why}</EmptyState>;
  }
  const list = (
    <>
      <Toolbar label="Messages">
        <FilterBox label="Filter messages" value={filter} onInput={setFilter} />
        <Spacer />
        <span class="muted">
          {filter && `${shown.length} of `}
          {formatCount(request.messageCount ?? lines.length, 'message')}
        </span>
      </Toolbar>
      <CutNotice info={request.responseBody} />
      <VirtualList<Line>
        label="Messages"
        class="net-messages"
        items={shown}
        keyOf={({ index }) => String(index)}
        selectedKey={selected?.index.toString()}
        onSelect={setSelected}
        followEnd={isUnderWay(request) && !selected}
        renderRow={({ json }) => <MessageRow json={json} startEpochMs={request.startEpochMs} />}
      />
    </>
  );
  const content = message && (
    <BodyView key={selected?.index} body={messageBody(message)} mimeType="" fileName="message" />
  );
  return <Split store={store} id="messages" first={list} second={content} />;
}
