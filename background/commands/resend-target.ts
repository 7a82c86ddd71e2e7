/**
 * Which document may send a row's request again. Its scripts can read the URL, headers and body,
 * so it must be of the origin that made the request.
 */
import { OPAQUE_ORIGIN, originOf } from '../../core/base/origin';
import { headerValue, requestHeadersOf } from '../../core/network/requests/headers';
import type { FetchOptions } from '../../core/protocol/records/fetch-options';
import type { RequestRecord } from '../../core/protocol/records/request';
import type { DocumentInfo } from '../../host/log/documents';
import { TOP_FRAME } from '../frames';
import type { Inspection } from '../inspection';
import { splitId } from '../intake';

/** An opaque origin is shared with nothing. A local file counts as the same when it is reloaded. */
function ownerOf({ origin, url }: DocumentInfo): string | undefined {
  if (url.startsWith('file:')) return url.replace(/[?#].*/s, '');
  return origin === OPAQUE_ORIGIN ? undefined : origin;
}

/** For a row from the wire or a file, which no document of this inspection reported. */
function makerOf(row: RequestRecord): string | undefined {
  if (row.wire?.resourceType === 'main_frame') return originOf(row.url);
  const headers = requestHeadersOf(row);
  const clues = [
    row.wire?.initiator,
    row.frameUrl,
    headerValue(headers, 'origin'),
    headerValue(headers, 'referer'),
    row.url,
  ];
  return clues.map(originOf).find(Boolean);
}

function ownersOf(row: RequestRecord, sentUrl: string): (string | undefined)[] {
  // Whoever points a file's request at another site means that site to have what is in it.
  const isPointedElsewhere = row.imported && originOf(sentUrl) !== originOf(row.url);
  return [makerOf(row), isPointedElsewhere ? originOf(sentUrl) : undefined];
}

function refusal(maker: string | undefined, row: RequestRecord | undefined): string {
  if (!maker) return 'Not sent: the page or sandboxed frame that made this request is gone.';
  const otherWay = row?.imported ? ', or change the URL to one of the site that is open' : '';
  return `Not sent: this request came from ${maker}, and a page of another origin could read its headers and body. Open ${maker} in this tab${otherWay}.`;
}

/** Throws the reason if there is none. A request that comes from no row is the top frame's. */
export function resendTarget(
  { log, documents }: Inspection,
  rowId: string | undefined,
  sentUrl: string,
): DocumentInfo {
  const [top] = documents.inFrame(TOP_FRAME);
  if (rowId === undefined && top) return top;
  const row = log.tables.requests.get(rowId ?? '');
  const source = log.documents.get(splitId(rowId ?? '')[0]);
  if (source?.present) return source;

  const owners = source ? [ownerOf(source)] : row ? ownersOf(row, sentUrl) : [];
  const shown = documents.present().filter(({ prerenderId }) => !prerenderId);
  const target = owners
    .flatMap((owner) => [top, ...shown].filter((each) => owner && each && ownerOf(each) === owner))
    .at(0);
  if (!target) throw new Error(refusal(owners[0], row));
  return target;
}

/**
 * The options that the row's request had. They were meant for its server, so another gets none.
 * Where the page did not tell us, a cookie that went to another origin shows that it asked for that.
 */
export function resendOptions(
  { log }: Inspection,
  rowId: string | undefined,
  sentUrl: string,
): FetchOptions | undefined {
  const row = log.tables.requests.get(rowId ?? '');
  if (!row || originOf(sentUrl) !== originOf(row.url)) return undefined;
  const isElsewhere = makerOf(row) !== originOf(row.url);
  const sentCookie = isElsewhere && headerValue(requestHeadersOf(row), 'cookie');
  return row.fetchOptions ?? (sentCookie ? { credentials: 'include' } : undefined);
}
