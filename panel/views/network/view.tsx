/** The Network view: the request table, and the selected request beside or below it. */
import './network.css';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatBytes, formatCount, formatMs } from '../../../core/base/format';
import type { RequestTest } from '../../../core/network/requests/filter';
import type { Order } from '../../../core/network/requests/sort';
import { DropZone } from '../../kit/drop-zone';
import { EmptyState } from '../../kit/empty-state';
import { Split } from '../split';
import { useTarget, type View, type ViewProps } from '../view';
import { RequestDetail } from './detail';
import { HarButtons } from './file-buttons';
import { openFile } from './files';
import { FilterBar } from './filter-bar';
import { compileFilters, filtersOf, NO_FILTERS } from './filters';
import { RequestTable } from './table';
import { type Rows, useRows } from './use-rows';
import { useSearch } from './use-search';

function Totals({ rows, logged }: { rows: Rows; logged: number }): VNode {
  const { records, bytes, failures, fromMs, toMs } = rows;
  const share = records.length < logged ? `${records.length.toLocaleString('en')} of ` : '';
  return (
    <div class="net-totals">
      <span>{share + formatCount(logged, 'request')}</span>
      {failures > 0 && <span class="error-text">{failures.toLocaleString('en')} failed</span>}
      <span>{formatBytes(bytes)} received</span>
      {toMs > fromMs && <span title="On the timeline">over {formatMs(toMs - fromMs)}</span>}
    </div>
  );
}

function NothingShown({ store }: ViewProps): VNode {
  const logged = store.requests.all.value.length;
  const { EmptyLog } = store.profile.parts;
  if (logged === 0 && EmptyLog) return <EmptyLog store={store} />;
  if (logged === 0) {
    return (
      <EmptyState title="No requests yet">
        <p>
          Use the page, or reload it to see its first requests. You can also drop a HAR file here.
        </p>
        <button type="button" onClick={() => store.send({ type: 'reload' })}>
          Reload the page
        </button>
      </EmptyState>
    );
  }
  return (
    <EmptyState title="No request matches">
      <p>The filters hide {formatCount(logged, 'request')}.</p>
      <button
        type="button"
        onClick={() => {
          filtersOf(store).value = NO_FILTERS;
        }}
      >
        Show all
      </button>
    </EmptyState>
  );
}

function NetworkView({ store }: ViewProps): VNode {
  const filters = filtersOf(store);
  const order = store.remember<Order>('network.order', { column: 'start', descending: false });
  const selectedId = store.remember<string | undefined>('network.selected', undefined);
  const { text, category, failedOnly, search } = filters.value;
  const { keep, refusal } = useMemo(
    () => compileFilters(filters.value),
    [text, category, failedOnly],
  );
  const { found, searching } = useSearch(store, search);
  const shows = useMemo<RequestTest>(
    () => (found ? (record) => keep(record) && found(record) : keep),
    [keep, found],
  );
  const all = store.requests.all.value;
  const rows = useRows(all, order.value, shows);
  const selected = store.requests.get(selectedId.value);

  function select(id: string | undefined): void {
    selectedId.value = id;
  }

  useTarget(store, 'network', ({ requestId }) => {
    const record = store.requests.get(requestId);
    if (!record) return;
    select(record.id);
    if (!shows(record)) filters.value = NO_FILTERS;
  });

  const list =
    all.length === 0 || (rows.records.length === 0 && rows.done && !searching) ? (
      <NothingShown store={store} />
    ) : (
      <>
        <RequestTable
          store={store}
          rows={rows}
          order={order}
          selectedId={selected?.id}
          onSelect={select}
        />
        <Totals rows={rows} logged={all.length} />
      </>
    );
  return (
    <DropZone hint="Drop a HAR file or a recording" onFile={(file) => openFile(store, file)}>
      <FilterBar
        filters={filters}
        hasTypes={store.profile.can.initiators}
        refusal={refusal}
        searching={searching}
      >
        <HarButtons store={store} shown={rows.records} />
      </FilterBar>
      <Split
        store={store}
        id="network"
        share={0.42}
        first={list}
        second={
          selected && (
            <RequestDetail
              store={store}
              request={selected}
              sought={search}
              onClose={() => select(undefined)}
            />
          )
        }
      />
    </DropZone>
  );
}

export const view: View = { id: 'network', title: 'Network', order: 20, component: NetworkView };
