/** Keeps the filter's element on the one that the user picked, in the page or in Elements. */
import { type Signal, signal } from '@preact/signals';
import { type PickedElement, pickInPage, selectedInElements } from '../../state/picking';
import type { Store } from '../../state/store';
import type { RowFilter } from './filter';

type Way = 'click' | 'elements';

export class Picker {
  readonly way = signal<Way>();
  #stopper: AbortController | undefined;

  constructor(
    private readonly store: Store,
    private readonly filter: Signal<RowFilter>,
  ) {}

  start(way: Way): void {
    this.stop();
    this.way.value = way;
    this.#stopper = new AbortController();
    const pick = way === 'click' ? pickInPage : selectedInElements;
    const onPicked = (picked: PickedElement | undefined): void =>
      picked || way === 'elements' ? this.#show(picked) : this.stop();
    pick(this.store, onPicked, this.#stopper.signal);
  }

  stop(): void {
    this.#stopper?.abort();
    this.way.value = undefined;
    this.#show(undefined);
  }

  #show(element: PickedElement | undefined): void {
    const filter = this.filter.peek();
    if (filter.element !== element) this.filter.value = { ...filter, element };
  }
}
