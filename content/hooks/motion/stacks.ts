/** Keeps the stack that made each Web Animation, and that of one write in each script's loop. */
import { keepLatest } from '../../../core/base/maps';
import type { HookCalls } from '../../bridge/calls';
import { safely } from '../../bridge/safely';
import type { PageTime } from '../clock';
import type { Inspection } from '../inspection';
import { patchGetter, patchMethod } from '../patch';
import { captureStack, printCaptured } from '../stack';

type StackCalls = Pick<HookCalls, 'traceLoop' | 'stackOfLoop' | 'stackOfAnimation'>;

interface Awaited {
  recordId: string;
  untilMs: number;
  style: string | null;
  looksLeft: number;
}

/** As many as the watchers keep of finished animations, at most. */
const KEPT_LOOPS = 4000;
/** In page time. A later write belongs to another run. */
const WRITE_WAIT_MS = 400;
const MAX_LOOKS = 40;
/** Firefox adds whoever first woke a library's shared loop, which may be for another element. */
const ASYNC_PARENTS = /\n[^@\n(]*\*.*/s;

export function hookStacks(
  { signal, timelineMs }: Inspection,
  { webAnimations, frames }: PageTime,
): { calls: StackCalls; noteWrite(element: Element): void } {
  const ofAnimations = new WeakMap<Animation, Error>();
  const ofLoops = new Map<string, Error>();
  const awaited = new Map<Element, Awaited>();
  let frameRequest: Error | undefined;

  function keep(element: Element, { recordId, untilMs }: Awaited, stack: Error): void {
    awaited.delete(element);
    if (timelineMs() > untilMs) return;
    ofLoops.set(recordId, stack);
    keepLatest(ofLoops, KEPT_LOOPS);
  }

  function noteWrite(element: Element): void {
    const wanted = awaited.size > 0 && awaited.get(element);
    if (wanted) safely(() => keep(element, wanted, captureStack()));
  }

  /** A loop that keeps the `style` object writes unheard. It is known by its next frame request. */
  function afterFrameCallback(): void {
    for (const [element, wanted] of awaited) {
      if (wanted.looksLeft-- <= 0) {
        if (timelineMs() > wanted.untilMs) awaited.delete(element);
        break;
      }
      const style = element.getAttribute('style');
      if (frameRequest && style !== wanted.style) keep(element, wanted, frameRequest);
      wanted.style = style;
    }
    frameRequest = undefined;
  }

  for (const { prototype } of [HTMLElement, SVGElement]) {
    patchGetter(signal, prototype as HTMLElement, 'style', (style, element) => {
      noteWrite(element);
      return style;
    });
  }
  for (const name of ['setAttribute', 'setAttributeNS'] as const) {
    patchMethod(signal, Element.prototype, name, (proceed, element) => {
      noteWrite(element);
      return proceed();
    });
  }
  frames.onRequest.add(() => {
    if (awaited.size > 0) frameRequest = captureStack();
  }, signal);
  frames.afterCallback.add(afterFrameCallback, signal);
  webAnimations.onTouch.add((animation) => {
    if (!ofAnimations.has(animation)) ofAnimations.set(animation, captureStack());
  }, signal);

  const print = (stack?: Error): string | undefined => stack && printCaptured(stack);
  return {
    noteWrite,
    calls: {
      traceLoop(element, recordId) {
        const untilMs = timelineMs() + WRITE_WAIT_MS;
        const style = element.getAttribute('style');
        awaited.set(element, { recordId, untilMs, style, looksLeft: MAX_LOOKS });
        keepLatest(awaited, KEPT_LOOPS);
      },
      stackOfLoop: (recordId) => print(ofLoops.get(recordId))?.replace(ASYNC_PARENTS, ''),
      stackOfAnimation: (animation) => print(ofAnimations.get(animation)),
    },
  };
}
