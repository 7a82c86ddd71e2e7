/** One action of the user's, however many events tell of it. */
import type { Attribution } from '../../../../core/motion/causes/attribution';
import type { PageInput } from '../../../../core/protocol/records/input';
import { namesOf } from '../../dom/naming';
import type { Inspection } from '../../inspection';

export class Action {
  readonly element: Element;
  readonly attribution: Attribution;
  readonly id: string;
  /** Of its latest event. */
  lastRealMs: number;
  /** A press that has not been released. */
  isHeld = false;
  readonly #inspection: Inspection;
  readonly #fields: Pick<PageInput, 'type' | 'startMs' | 'endMs' | 'key'>;
  #record: PageInput | undefined;

  /** It is in the log only once it is shown. */
  constructor(inspection: Inspection, type: PageInput['type'], element: Element, event: Event) {
    const { hooks } = inspection;
    this.#inspection = inspection;
    this.element = element;
    this.id = hooks.nextId();
    this.lastRealMs = performance.now();
    this.attribution = {
      cause: { kind: 'input', id: this.id },
      isPassing: type === 'hover' || type === 'scroll',
    };
    this.#fields = { type, startMs: hooks.timelineMsAt(event.timeStamp) };
  }

  get type(): PageInput['type'] {
    return this.#fields.type;
  }

  get key(): PageInput['key'] {
    return this.#fields.key;
  }

  isWithin(realMs: number): boolean {
    return this.isHeld || performance.now() - this.lastRealMs <= realMs;
  }

  show(changes?: Partial<Pick<PageInput, 'type' | 'key'>>): this {
    if (!this.#record) {
      const { selector, label, elementId } = namesOf(this.#inspection, this.element);
      this.#record = { id: this.id, selector, label, elementId, ...this.#fields };
    }
    const fields = Object.assign(this.#fields, changes);
    this.#inspection.report('inputs', Object.assign(this.#record, fields));
    return this;
  }

  /** It has lasted until now. */
  extend(): this {
    this.lastRealMs = performance.now();
    this.#fields.endMs = Math.max(this.#fields.startMs, this.#inspection.hooks.timelineMs());
    return this.#record ? this.show() : this;
  }
}
