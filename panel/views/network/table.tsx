import type { Signal } from '@preact/signals';
import { ArrowDown, ArrowUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { isFailure } from '../../../core/network/requests/kinds';
import type { Order } from '../../../core/network/requests/sort';
import { useSize } from '../../kit/use-size';
import { VirtualList } from '../../kit/virtual-list';
import type { ViewProps } from '../view';
import { COLUMNS, type ColumnSpec } from './columns';
import { RequestMenu } from './request-menu';
import type { Rows } from './use-rows';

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
    ({ fromPx, withDomainFromPx = fromPx }) =>
      widthPx >= (store.profile.hasManyServers ? withDomainFromPx : fromPx),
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
