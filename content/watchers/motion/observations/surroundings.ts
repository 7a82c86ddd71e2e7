/** Notes on records what findings need of their elements. An observer measures, so no layout is forced. */
import type { PageAnimation } from '../../../../core/protocol/records/animation';
import { setRealTimeout } from '../../../bridge/real-timers';
import { safely } from '../../../bridge/safely';
import type { Inspection } from '../../inspection';
import type { Target } from '../targets';

/** A hidden page or frame is never measured. */
const WAIT_MS = 200;

const mayLoop = ({ iterations, kind }: PageAnimation): boolean =>
  iterations === 'infinite' || kind === 'script';

function whyUnseen({ element, record }: Target, inView: boolean): PageAnimation['unseen'] {
  if (!element.isConnected) return 'removed';
  // What SVG only refers to has no place of its own.
  if (element.closest('defs,symbol,mask,clipPath,pattern,filter,linearGradient,radialGradient'))
    return undefined;
  // One that fades or blinks is out of sight for a moment by design.
  const steady = !record.properties.some((name) => name === 'opacity' || name === 'visibility');
  if (
    !element.checkVisibility({
      opacityProperty: steady,
      visibilityProperty: !record.properties.includes('visibility'),
    })
  )
    return 'hidden';
  return inView ? undefined : 'off-screen';
}

/** The function that it returns looks at some targets. With `loopsToo`, it asks if they are seen. */
export function watchSurroundings(
  inspection: Inspection,
): (targets: Target[], loopsToo?: boolean) => Promise<void> {
  const reduce = matchMedia('(prefers-reduced-motion: reduce)');
  const waiting = new Map<Element, Set<Target>>();
  /** On screen at the last look. A marquee leaves the screen in each loop, so it gets two. */
  const lately = new WeakSet<Target>();
  let done: (() => void)[] = [];

  function note(
    target: Target,
    { isIntersecting, boundingClientRect }: IntersectionObserverEntry,
  ): void {
    const { record } = target;
    const { width, height } = boundingClientRect;
    const unseen = mayLoop(record)
      ? whyUnseen(target, isIntersecting || lately.delete(target))
      : record.unseen;
    const reduced = reduce.matches && !record.reducedMotion;
    if (isIntersecting) lately.add(target);
    if (reduced)
      record.reducedMotion = {
        width,
        height,
        viewportWidth: innerWidth,
        viewportHeight: innerHeight,
      };
    if (!reduced && unseen === record.unseen) return;
    record.unseen = unseen;
    inspection.report('animations', record);
  }

  const observer = new IntersectionObserver((entries) => {
    for (const entry of entries) {
      observer.unobserve(entry.target);
      for (const target of waiting.get(entry.target) ?? []) safely(() => note(target, entry));
      waiting.delete(entry.target);
    }
    for (const resolve of done) resolve();
    done = [];
  });

  return async (targets, loopsToo) => {
    const reducing = reduce.matches;
    for (const target of targets) {
      const { element, record } = target;
      if (!((loopsToo && mayLoop(record)) || (reducing && !record.reducedMotion))) continue;
      waiting.set(element, (waiting.get(element) ?? new Set<Target>()).add(target));
      observer.observe(element);
    }
    if (waiting.size === 0 || document.hidden || !loopsToo) return;
    await new Promise<void>((resolve) => {
      done = [...done.slice(-8), resolve];
      setRealTimeout(resolve, WAIT_MS);
    });
  };
}
