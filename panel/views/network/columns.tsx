/** The request table's columns: what each shows, and from which width. */
import { CircleX } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { formatBytes, formatCount, formatMs } from '../../../core/base/format';
import { connectionTypeOf, isFailure, isOpen, typeOf } from '../../../core/network/requests/kinds';
import type { Column } from '../../../core/network/requests/sort';
import { longStatus, shortStatus } from '../../../core/network/requests/status';
import { hostOf, nameOf, sizeOf } from '../../../core/network/requests/summary';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Rows } from './use-rows';

/** More than a cell or its tooltip can show. A data URL may run to many thousands. */
const SHOWN_CHARS = 400;

function tlsTagOf(record: RequestRecord): string | undefined {
  const type = connectionTypeOf(record);
  if (type === 'tunnel') return 'uninspected';
  if (type === 'handshake') return record.certificateProblem ? 'refused the CA' : 'refused the CA?';
  return record.certificateProblem && 'certificate';
}

function NameCell({ record }: { record: RequestRecord }): VNode {
  const { url, operationName, rule, held, resent, wire } = record;
  const ruleTag = rule?.withheld ? 'not applied' : rule?.type;
  const tlsTag = tlsTagOf(record);
  const hops = wire?.redirects?.length;
  return (
    <>
      {isFailure(record) && <CircleX size={12} aria-hidden="true" />}
      <span class="ellipsis" title={url.slice(0, SHOWN_CHARS)}>
        {nameOf(url).slice(0, SHOWN_CHARS)}
        {operationName && <b> {operationName}</b>}
      </span>
      {(held || rule) && <span class="tag net-ruled">{held ? 'held' : ruleTag}</span>}
      {tlsTag && <span class="tag">{tlsTag}</span>}
      {resent && <span class="tag">resent</span>}
      {hops ? <span class="tag">{formatCount(hops, 'redirect')}</span> : null}
    </>
  );
}

/** A pale stretch while it waits, then a solid one while the body comes. */
function Waterfall({ record, rows }: { record: RequestRecord; rows: Rows }): VNode {
  const { startMs, responseMs, endMs = isOpen(record) ? rows.toMs : startMs } = record;
  const percent = (ms: number): string => `${(100 * ms) / (rows.toMs - rows.fromMs || 1)}%`;
  const waited = ((responseMs ?? endMs) - startMs) / (endMs - startMs || 1);
  const label = `Starts at ${formatMs(startMs - rows.fromMs)}`;
  return (
    <span class="net-track" role="img" aria-label={label} title={label}>
      <span
        class={isOpen(record) ? 'net-bar open' : 'net-bar'}
        style={{
          left: percent(startMs - rows.fromMs),
          width: percent(endMs - startMs),
          '--waited': `${100 * waited}%`,
        }}
      />
    </span>
  );
}

function sizeText(record: RequestRecord): string {
  const size = sizeOf(record);
  return size === undefined ? '' : formatBytes(size);
}

export interface ColumnSpec {
  id: Column;
  title: string;
  /** The column shows in a table at least this wide. */
  fromPx: number;
  /** In a log of many servers, the domain stays for longer than the other columns. */
  withDomainFromPx?: number;
  cell(record: RequestRecord, rows: Rows): ComponentChildren;
}

export const COLUMNS: ColumnSpec[] = [
  { id: 'name', title: 'Name', fromPx: 0, cell: (record) => <NameCell record={record} /> },
  { id: 'method', title: 'Method', fromPx: 360, cell: ({ method }) => method },
  {
    id: 'status',
    title: 'Status',
    fromPx: 200,
    cell: (record) => <span title={longStatus(record)}>{shortStatus(record)}</span>,
  },
  {
    id: 'domain',
    title: 'Domain',
    fromPx: 900,
    withDomainFromPx: 490,
    cell: ({ url }) => hostOf(url),
  },
  { id: 'type', title: 'Type', fromPx: 720, withDomainFromPx: 900, cell: typeOf },
  { id: 'size', title: 'Size', fromPx: 460, withDomainFromPx: 620, cell: sizeText },
  {
    id: 'time',
    title: 'Time',
    fromPx: 280,
    cell: (record) =>
      record.durationMs === undefined ? isOpen(record) && '…' : formatMs(record.durationMs),
  },
  {
    id: 'start',
    title: 'Waterfall',
    fromPx: 560,
    withDomainFromPx: 740,
    cell: (record, rows) => <Waterfall record={record} rows={rows} />,
  },
];
