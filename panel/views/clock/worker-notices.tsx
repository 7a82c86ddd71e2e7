/** Where a worker keeps the page from slowing as a whole. */
import type { VNode } from 'preact';
import { excerpt } from '../../../core/base/excerpt';
import type { WorkerNews } from '../../../core/protocol/records/observation';
import { Dismissible } from '../../kit/dismissible';
import { LinkButton } from '../../kit/link-button';
import type { Store } from '../../state/store';
import type { ViewProps } from '../view';
import { controlsOf, setClock } from './actions';

const MAX_NAMED = 3;

function nameOf(url = ''): string {
  const isFile = url.startsWith('http');
  return excerpt(
    isFile ? (url.split(/[?#]/)[0]?.split('/').at(-1) ?? '') : `a ${url.split(':')[0]}: URL`,
  );
}

/** The workers of the page that the tab shows now, of which there is that news. */
function workersWith(store: Store, wanted: WorkerNews): string[] {
  const topId = store.state.value?.documentId;
  const sinceMs = store.navigations.all.value.findLast(({ imported }) => !imported)?.startMs;
  const names = store.observations.all.value.flatMap((record) => {
    if (record.kind !== 'worker' || record.news !== wanted || record.imported) return [];
    const isPresent = record.frameId
      ? record.startMs >= (sinceMs ?? -Infinity)
      : record.documentId === topId;
    return isPresent ? nameOf(record.url) : [];
  });
  // Workers start side by side, so the order of their news means nothing.
  return [...new Set(names)].sort();
}

const listOf = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ' and more' : '');

export function WorkerNotices({ store }: ViewProps): VNode {
  const { slowWorkers } = controlsOf(store);
  const documentId = store.state.value?.documentId;
  const untouched = workersWith(store, 'untouched');
  const restricted = workersWith(store, 'restricted');
  const drawsUnslowed = workersWith(store, 'canvas').length > 0 && untouched.length === 0;
  const reloadWith = (on: boolean) => async (): Promise<void> => {
    if (await setClock(store, { slowWorkers: on })) await store.send({ type: 'reload' });
  };
  return (
    <>
      {drawsUnslowed && (
        <Dismissible
          topic={documentId}
          actions={
            <LinkButton onClick={reloadWith(true)}>
              {slowWorkers ? 'Reload' : 'Slow workers too, and reload'}
            </LinkButton>
          }
        >
          This page has handed a canvas to a worker, which keeps real time
          {slowWorkers && ' because it began before “Slow workers too” was on'}.
        </Dismissible>
      )}
      {slowWorkers && untouched.length > 0 && (
        <Dismissible tone="warning" topic={documentId}>
          A worker runs untouched, at normal speed ({listOf(untouched)}). The page’s Content
          Security Policy, or the way its script is served, prevents Slowscope from slowing it.
        </Dismissible>
      )}
      {restricted.length > 0 && (
        <Dismissible
          tone="warning"
          topic={documentId}
          actions={
            <LinkButton onClick={reloadWith(false)}>Leave workers alone, and reload</LinkButton>
          }
        >
          A slowed worker is under the page’s Content Security Policy, which has blocked something
          that it did ({listOf(restricted)}).
        </Dismissible>
      )}
    </>
  );
}
