/** The Payload and Response tabs. A body that is not there, or not whole, says why. */
import type { VNode } from 'preact';
import { formatBytes } from '../../../core/base/format';
import { MAX_BODY_BYTES } from '../../../core/base/limits';
import { queryFields } from '../../../core/network/requests/forms';
import { requestMimeType, responseMimeType } from '../../../core/network/requests/headers';
import { connectionTypeOf, isOpen } from '../../../core/network/requests/kinds';
import { isUnderWay } from '../../../core/network/requests/status';
import { errorOf, nameOf } from '../../../core/network/requests/summary';
import type { Body } from '../../../core/protocol/records/body';
import type { BodyInfo, RequestRecord } from '../../../core/protocol/records/request';
import { EmptyState } from '../../kit/empty-state';
import { Notice } from '../../kit/notice';
import { Scroller } from '../../kit/scroller';
import { BodyView } from './body/body-view';
import { LimitNote } from './limit-note';
import { payloadLimit, responseLimit } from './limits';
import { Pairs } from './pairs';
import { Section } from './section';
import type { TabProps } from './tab';

export const DROPPED = 'It was dropped to make room in the log, which keeps the newest bodies.';

export function CutNotice({ info }: { info?: BodyInfo }): VNode | null {
  if (!info?.cut) return null;
  return (
    <Notice tone="warning">
      Cut short: of {formatBytes(info.size)} seen, at most the first {MAX_BODY_BYTES / 2 ** 20} MB
      are kept.
    </Notice>
  );
}

function whyAbsent(request: RequestRecord, info: BodyInfo | undefined): string {
  if (request.bodiesDropped) return DROPPED;
  if (info?.unavailable) return info.unavailable;
  if (connectionTypeOf(request)) return 'This is a connection that the proxy did not read.';
  if (isUnderWay(request)) return 'None of the body has arrived yet.';
  if (isOpen(request)) return 'None of the body had arrived when its file was saved.';
  if (request.kind === 'other' && !request.imported) {
    return 'Bodies are recorded only for requests that a page’s own scripts make.';
  }
  return errorOf(request) ?? 'The body is empty.';
}

interface PaneProps {
  request: RequestRecord;
  body?: Body;
  info?: BodyInfo;
  mimeType: string;
  limit?: string;
}

function BodyPane({ request, body, info, mimeType, limit }: PaneProps): VNode {
  if (!body) return <EmptyState title="No body to show">{whyAbsent(request, info)}</EmptyState>;
  const fileName = nameOf(request.url).split('?', 1)[0];
  return (
    <>
      <CutNotice info={info} />
      <LimitNote text={limit} />
      <BodyView body={body} mimeType={mimeType} cut={info?.cut} fileName={fileName} />
    </>
  );
}

export function PayloadTab({ request, bodies }: TabProps): VNode {
  const fields = queryFields(request.url);
  const query = fields.length > 0 && (
    <Scroller>
      <Section title={`Query (${fields.length})`}>
        <Pairs pairs={fields.map(({ name, value }) => [name, value])} />
      </Section>
    </Scroller>
  );
  if (!request.requestBody) return <>{query}</>;
  return (
    <>
      {query && <div class="net-query">{query}</div>}
      {bodies && (
        <BodyPane
          request={request}
          body={bodies.request}
          info={request.requestBody}
          mimeType={requestMimeType(request)}
          limit={payloadLimit(request)}
        />
      )}
    </>
  );
}

export function ResponseTab({ request, bodies }: TabProps): VNode | null {
  if (!bodies) return null;
  return (
    <BodyPane
      request={request}
      body={bodies.response}
      info={request.responseBody}
      mimeType={responseMimeType(request)}
      limit={responseLimit(request)}
    />
  );
}
