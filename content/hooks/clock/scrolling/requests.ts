/** Every way for a script to scroll, put into one form. */
import { apply } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { scrollersAround, viewportScroller } from '../../../bridge/scrollers';
import { patchMethod, patchSetter } from '../../patch';
import { positionOf } from './glides';

export interface ScrollRequest {
  scrollers: Element[];
  /** Unless it is `smooth` or `instant`, each scroller's style decides. */
  behavior: unknown;
  /** Goes to its end at once, from wherever it has got to. */
  jump(): unknown;
}

type Handler = (request: ScrollRequest, proceed: () => unknown) => unknown;

const isOptions = (given: unknown): given is ScrollToOptions => Object(given) === given;

/** A framework's options may be a proxy, or a class with getters. */
function toOptions([first, top]: unknown[]): ScrollToOptions {
  if (top !== undefined) return { left: Number(first), top: Number(top) };
  const { left, top: ownTop, behavior } = first as ScrollToOptions;
  return { left, top: ownTop, behavior };
}

function fromPresent(scroller: Element, { left, top, behavior }: ScrollToOptions): ScrollToOptions {
  const now = positionOf(scroller);
  return { left: now.left + (Number(left) || 0), top: now.top + (Number(top) || 0), behavior };
}

export function patchScrollRequests(signal: AbortSignal, handle: Handler): void {
  const { prototype } = Element;
  const { scrollTo, scrollIntoView } = prototype;

  /** What we cannot read is the browser's to refuse. */
  function ask(proceed: () => unknown, read: () => ScrollRequest): unknown {
    const request = safely(read);
    return request ? handle(request, proceed) : proceed();
  }

  const toPosition = (scroller: Element, options: ScrollToOptions): ScrollRequest => ({
    scrollers: [scroller],
    behavior: options.behavior,
    jump: () => apply(scrollTo, scroller, [{ ...options, behavior: 'instant' }]),
  });

  for (const name of ['scroll', 'scrollTo', 'scrollBy'] as const) {
    const read = (scroller: Element, args: unknown[]): ScrollRequest => {
      const options = toOptions(args);
      return toPosition(scroller, name === 'scrollBy' ? fromPresent(scroller, options) : options);
    };
    const isWhole = (args: unknown[]): boolean => args.length > 1 || isOptions(args[0]);
    patchMethod(signal, window, name, (proceed, self, args) =>
      isWhole(args) && (!self || self === window)
        ? ask(proceed, () => read(viewportScroller(), args))
        : proceed(),
    );
    patchMethod(signal, prototype, name, (proceed, element, args) =>
      isWhole(args) ? ask(proceed, () => read(element, args)) : proceed(),
    );
  }
  for (const [name, side] of [
    ['scrollTop', 'top'],
    ['scrollLeft', 'left'],
  ] as const) {
    patchSetter(signal, prototype, name, (set, element, to) =>
      ask(
        () => set(to),
        () => toPosition(element, { [side]: Number(to) }),
      ),
    );
  }
  patchMethod(signal, prototype, 'scrollIntoView', (proceed, element, [given]) =>
    ask(proceed, () => {
      const options = isOptions(given)
        ? given
        : { block: given || given === undefined || given === null ? 'start' : 'end' };
      const { behavior, block, inline, container } = options as Record<string, unknown>;
      const instant = { block, inline, container, behavior: 'instant' };
      return {
        scrollers: scrollersAround(element),
        behavior,
        jump: () => apply(scrollIntoView, element, [instant]),
      };
    }),
  );
}
