import type { Signal } from '@preact/signals';
import { ArrowDown, ArrowUp, CircleX } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { RequestRecord } from '../../core/records/request';
import { connectionTypeOf, isFailure, isOpen, typeOf } from '../../core/requests/kinds';
import type { Column, Order } from '../../core/requests/sort';
import { hostOf, nameOf, sizeOf } from '../../core/requests/summary';
import { formatBytes, formatCount, formatMs } from '../kit/format';
import { useSize } from '../kit/use-size';
import { VirtualList } from '../kit/virtual-list';
import type { ViewProps } from '../view';
import { RequestMenu } from './request-menu';
import { longStatus, shortStatus } from './status';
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

interface ColumnSpec {
  id: Column;
  title: string;
  /** The column shows in a table at least this wide. */
  fromPx: number;
  /** The proxy's log is of many hosts, so there the domain stays for longer than the rest. */
  inProxyFromPx?: number;
  cell(record: RequestRecord, rows: Rows): ComponentChildren;
}

const COLUMNS: ColumnSpec[] = [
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
    inProxyFromPx: 490,
    cell: ({ url }) => hostOf(url),
  },
  { id: 'type', title: 'Type', fromPx: 720, inProxyFromPx: 900, cell: typeOf },
  { id: 'size', title: 'Size', fromPx: 460, inProxyFromPx: 620, cell: sizeText },
  {
    id: 'time',
    title: 'Time',
    fromPx: 280,
    cell: ({ durationMs }) => (durationMs === undefined ? '…' : formatMs(durationMs)),
  },
  {
    id: 'start',
    title: 'Waterfall',
    fromPx: 560,
    inProxyFromPx: 740,
    cell: (record, rows) => <Waterfall record={record} rows={rows} />,
  },
];

function Heading({ column, order }: { column: ColumnSpec; order: Signal<Order> }): VNode {
  const { id, title } = column;
  const { column: sortedBy, descending } = order.value;
  const Arrow = descending ? ArrowDown : ArrowUp;
  const direction = descending ? 'descending' : 'ascending';
  function sort(): void {
    const next = id === sortedBy && descending ? 'start' : id;
    order.value = { column: next, descending: id === sortedBy && !descending };
  }
  return (
    // biome-ignore lint/a11y: a virtual list cannot be a <table>, and the button takes the focus
    <div
      role="columnheader"
      class={`net-cell net-${id}`}
      aria-sort={id === sortedBy ? direction : undefined}
    >
      <button type="button" onClick={sort}>
        {title}
        {id === sortedBy && <Arrow size={11} aria-hidden="true" />}
      </button>
    </div>
  );
}

interface Props extends ViewProps {
  rows: Rows;
  order: Signal<Order>;
  selectedId?: string;
  onSelect(id: string | undefined): void;
}

export function RequestTable({ store, rows, order, selectedId, onSelect }: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  const { widthPx } = useSize(box);
  const columns = COLUMNS.filter(
    ({ fromPx, inProxyFromPx = fromPx }) =>
      widthPx >= (store.host.isProxy ? inProxyFromPx : fromPx),
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || selectedId === undefined) return;
    // DevTools would open its console drawer as well.
    event.stopPropagation();
    onSelect(undefined);
  }

  return (
    <div class="fill" ref={box}>
      <VirtualList
        kind="grid"
        label="Requests"
        class="net-table"
        items={rows.records}
        keyOf={({ id }) => id}
        selectedKey={selectedId}
        onSelect={({ id }) => onSelect(id)}
        onKeyDown={onKeyDown}
        menuOf={(record) => (
          <RequestMenu store={store} request={record} onOpen={() => onSelect(record.id)} />
        )}
        followEnd={order.value.column === 'start' && !order.value.descending && !selectedId}
        header={columns.map((column) => <Heading key={column.id} column={column} order={order} />)}
        rowProps={(record) => ({ class: isFailure(record) ? 'error-text' : '' })}
        renderRow={(record) =>
          columns.map(({ id, cell }) => (
            // biome-ignore lint/a11y: a virtual list cannot be a <table>, and the list takes the focus
            <div key={id} role="gridcell" class={`net-cell net-${id}`}>
              {cell(record, rows)}
            </div>
          ))
        }
      />
    </div>
  );
}
