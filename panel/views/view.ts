/** What a folder's `view.tsx` exports as `view`, to get a tab of the panel. */
import type { ComponentType } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Ability } from '../state/profile';
import type { Store, Target } from '../state/store';

export interface ViewProps {
  store: Store;
}

export interface View {
  id: Target['view'];
  title: string;
  /** Timeline 10, network 20, curves 30, findings 40, rules 50, certificates 60. */
  order: number;
  /** It has no tab where the host cannot do this. */
  needs?: Ability;
  /** Mounted only while it shows, in a flex column that it should fill. */
  component: ComponentType<ViewProps>;
  /** A count beside the title, hidden at 0. It follows the signals that it reads. */
  badge?(store: Store): number;
  /** Always mounted, above whichever view shows. */
  banner?: ComponentType<ViewProps>;
}

/** For a control that needs the host. Once that has gone, it is disabled and says why. */
export const unlessEnded = ({ ended, profile }: Store): { disabled?: true; title?: string } =>
  ended.value ? { disabled: true, title: profile.words.gone } : {};

/** Calls `arrive` when the view opens, and at each `store.open` that names it. */
export function useTarget<V extends Target['view']>(
  store: Store,
  view: V,
  arrive: (target: Extract<Target, { view: V }>) => void,
): void {
  const target = store.target.value;
  useLayoutEffect(() => {
    if (target.view === view) arrive(target as Extract<Target, { view: V }>);
  }, [target]);
}
