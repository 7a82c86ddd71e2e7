/** Records of SVG's own animation elements, which `getAnimations()` does not list. */

import { MAX_KEYFRAMES } from '../../../../core/base/limits';
import type { Attribution } from '../../../../core/motion/causes/attribution';
import type { KeyframeRecord, PageAnimation } from '../../../../core/protocol/records/animation';
import { listen } from '../../../bridge/listen';
import { safely } from '../../../bridge/safely';
import { animationsIn, outermostSvg } from '../../../bridge/smil';
import type { Causes } from '../../causes';
import { namesOf } from '../../dom/naming';
import type { Root } from '../../dom/roots';
import type { Inspection } from '../../inspection';
import type { Targets } from '../targets';
import { clip } from './describe';
import { endingAt } from './endings';

function keyframesOf(element: Element, property: string): KeyframeRecord[] {
  const listOf = (name: string): string[] =>
    element
      .getAttribute(name)
      ?.split(';')
      .map((item) => item.trim())
      .filter(Boolean) ?? [];
  const [values, times, splines] = [listOf('values'), listOf('keyTimes'), listOf('keySplines')];
  if (values.length === 0)
    values.push(listOf('from')[0] ?? '', listOf('to')[0] ?? listOf('by')[0] ?? '');
  const mode = element.getAttribute('calcMode');
  const discrete = mode === 'discrete' || element.localName === 'set';
  return values.slice(0, MAX_KEYFRAMES).map((value, index) => {
    const spline =
      mode === 'spline' &&
      splines[index]
        ?.split(/[\s,]+/)
        .map(Number)
        .join(', ');
    return {
      offset:
        Number.parseFloat(times[index] ?? '') ||
        index / Math.max(1, values.length - (discrete ? 0 : 1)),
      easing: spline ? clip(`cubic-bezier(${spline})`) : discrete ? 'steps(1)' : 'linear',
      values: { [property]: clip(value) },
    };
  });
}

/** One run of an animation element, on its drawing's clock. */
interface Interval {
  beginSeconds: number;
  /** When it was ended before its time. */
  cutSeconds?: number;
}

export interface SmilRecords {
  /** To run on each root at a scan. */
  scan(root: Root): void;
  /** Its latest runs, oldest first. */
  intervalsOf(element: SVGAnimationElement): Interval[];
  /** While a drawing is scrubbed, what it does is not the page's doing, and is not recorded. */
  ignored: WeakSet<SVGSVGElement>;
}

const KEPT_INTERVALS = 20;

export function recordSmil(
  inspection: Inspection,
  targets: Targets,
  causes: Causes,
  isOld: () => boolean,
): SmilRecords {
  const runs = new Map<SVGAnimationElement, { record: PageAnimation; beginSeconds: number }>();
  const ended = new WeakMap<SVGAnimationElement, number>();
  const latest = new WeakMap<Element, PageAnimation>();
  const intervals = new WeakMap<SVGAnimationElement, Interval[]>();
  const intervalsOf = (element: SVGAnimationElement): Interval[] => intervals.get(element) ?? [];
  const ignored = new WeakSet<SVGSVGElement>();

  /** `begin="other.end"` names its cause. */
  function attributionOf(element: SVGAnimationElement): Attribution {
    const id = /([^\s;]+)\.end\b/.exec(element.getAttribute('begin') ?? '')?.[1];
    const other = id && (element.getRootNode() as Root).getElementById?.(id);
    const before = other && latest.get(other);
    return before ? causes.attributionOfEnd(before) : causes.attributionOfChange(element);
  }

  function end(element: SVGAnimationElement, state: 'finished' | 'cancelled'): void {
    const run = runs.get(element);
    if (!run) return;
    runs.delete(element);
    ended.set(element, run.beginSeconds);
    const endMs = inspection.hooks.timelineMs();
    const ending = state === 'cancelled' ? endingAt(run.record, endMs) : { state, endMs };
    inspection.report('animations', Object.assign(run.record, ending));
  }

  function noteCut(element: SVGAnimationElement): void {
    const [run, interval] = [runs.get(element), intervalsOf(element).at(-1)];
    if (!run || !interval) return;
    const { durationMs, iterations } = run.record;
    const nowSeconds = element.getCurrentTime();
    const playedMs = (nowSeconds - run.beginSeconds) * 1000;
    if (iterations === 'infinite' || !durationMs || playedMs < durationMs * iterations - 1)
      interval.cutSeconds = nowSeconds;
  }

  /** `begun`: its event says so, although it may be over already and have no start time left. */
  function notice(element: SVGAnimationElement, begun = false): void {
    const svg = outermostSvg(element);
    if (!svg || ignored.has(svg)) return;
    inspection.hooks.followSvg(svg);
    const nowSeconds = element.getCurrentTime();
    const beginSeconds = safely(() => element.getStartTime()) ?? (begun ? nowSeconds : Infinity);
    const known = runs.get(element)?.beginSeconds ?? ended.get(element);
    if (beginSeconds === known || (beginSeconds > nowSeconds && !begun)) return;
    end(element, 'finished');

    const target = element.targetElement ?? element;
    const property = clip(element.getAttribute('attributeName') ?? 'transform');
    const keyframes = keyframesOf(element, property);
    const durationMs = Math.min(
      Math.round((safely(() => element.getSimpleDuration()) ?? 0) * 1000),
      1e15,
    );
    const repeat = element.getAttribute('repeatCount') ?? '';
    const endless = [repeat, element.getAttribute('repeatDur')].includes('indefinite');
    const record: PageAnimation = {
      id: inspection.hooks.nextId(),
      kind: 'smil',
      name: clip(element.id || property),
      ...namesOf(inspection, target),
      properties: [property],
      startMs: inspection.hooks.timelineMs() - Math.max(0, nowSeconds - beginSeconds) * 1000,
      delayMs: 0,
      durationMs,
      iterations: endless ? 'infinite' : Math.abs(Number.parseFloat(repeat)) || 1,
      easing: keyframes[0]?.easing ?? 'linear',
      keyframes,
      state: 'running',
    };
    if (!isOld()) causes.assign(record, element, attributionOf(element));
    latest.set(element, record);
    runs.set(element, { record, beginSeconds });
    intervals.set(element, [...intervalsOf(element).slice(1 - KEPT_INTERVALS), { beginSeconds }]);
    targets.add({ record, element: target, animations: [], smil: { element, svg, beginSeconds } });
    inspection.report('animations', record);
    if (!isOld() && !causes.isPassing(record)) inspection.hooks.animationStarted();
  }

  inspection.onRoot((root) =>
    listen(
      root,
      'beginEvent endEvent',
      (event) => {
        const { type, target } = event;
        if (!(target instanceof SVGAnimationElement)) return;
        if (ignored.has(outermostSvg(target) as SVGSVGElement)) return;
        const over = type === 'endEvent' && latest.get(target);
        if (over) causes.during(event, causes.attributionOfEnd(over));
        if (type === 'beginEvent') notice(target, !runs.has(target));
        // One that restarts at its own end has a new record by now.
        else if (safely(() => target.getStartTime()) !== runs.get(target)?.beginSeconds) {
          noteCut(target);
          end(target, 'finished');
        }
      },
      inspection.signal,
    ),
  );

  function scan(root: Root): void {
    if (root === document) {
      for (const element of runs.keys()) if (!element.isConnected) end(element, 'cancelled');
    }
    for (const element of animationsIn(root)) {
      if (element instanceof SVGAnimationElement) notice(element);
    }
  }

  return { scan, intervalsOf, ignored };
}
