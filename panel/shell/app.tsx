/** The frame: one toolbar with the views' tabs and the clock, notices, and the view that shows. */
import './app.css';
import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { EmptyState } from '../kit/empty-state';
import { focusFilter } from '../kit/filter-box';
import { Tabs } from '../kit/tabs';
import { useKeys } from '../kit/use-keys';
import { StepProgress } from '../views/clock/step-progress';
import { FilmProgress } from '../views/film/progress';
import type { View, ViewProps } from '../views/view';
import { Notices } from './notices';
import { Toast } from './toast';

const VIEWS = Object.values(
  import.meta.glob<View>('../views/*/view.tsx', { eager: true, import: 'view' }),
).sort((a, b) => a.order - b.order);

function Badge({ store, view }: ViewProps & { view: View }): VNode | null {
  const count = useComputed(() => view.badge?.(store) ?? 0).value;
  return count > 0 ? <span class="badge">{count > 999 ? '999+' : count}</span> : null;
}

/** A record that one view cannot draw must not take the clock's controls down with it. */
function GuardedView({ store, view }: ViewProps & { view: View }): VNode {
  const [error, retry] = useErrorBoundary(reportError);
  if (!error) return <view.component store={store} />;
  return (
    <EmptyState title={`The ${view.title} view failed`}>
      <p>{String(error)}</p>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </EmptyState>
  );
}

export function App({ store }: ViewProps): VNode {
  const { can, parts } = store.profile;
  const views = VIEWS.filter(({ needs }) => !needs || can[needs]);
  const shown = views.find(({ id }) => id === store.target.value.view) ?? views[0];
  useKeys({ '/': focusFilter });
  return (
    <>
      <header class="app-bar">
        <h1 class="visually-hidden">Slowscope</h1>
        <Tabs
          label="Views"
          tabs={views.map((view) => ({
            id: view.id,
            title: view.title,
            badge: <Badge store={store} view={view} />,
          }))}
          selected={shown?.id}
          onSelect={(view) => store.open({ view })}
        />
        <parts.Bar store={store} />
      </header>
      <main class="fill">
        <StepProgress store={store} />
        <FilmProgress store={store} />
        <Notices store={store} />
        {views.map((view) => view.banner && <view.banner key={view.id} store={store} />)}
        {shown && (
          <div class="fill" role="tabpanel" aria-label={shown.title} data-view={shown.id}>
            <GuardedView key={shown.id} store={store} view={shown} />
          </div>
        )}
        <Toast store={store} />
      </main>
    </>
  );
}
