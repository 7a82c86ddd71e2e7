/** Scrubs SMIL, which has one clock for each drawing: the whole `<svg>` is paused and moved. */
import { IS_FIREFOX } from '../../../bridge/natives';
import { safely } from '../../../bridge/safely';
import { animationsIn } from '../../../bridge/smil';
import type { Inspection } from '../../inspection';
import type { SmilRecords } from '../browser-animations/smil-records';
import { eventsPassed, type Holder } from './holder';
import { silence } from './silence';

interface Held {
  seconds: number;
  wasPaused: boolean;
  waiting: { element: SVGAnimationElement; inSeconds: number }[];
  silencing: AbortController;
}

const SMIL_EVENTS = 'beginEvent repeatEvent endEvent';
/** Begins that no event and no script decides. */
const FIXED_BEGIN = /^(?:[\s\d.:;+-]|\d(?:h|min|m?s))*$/;

const unfixedIn = (svg: SVGSVGElement): SVGAnimationElement[] =>
  animationsIn(svg).filter((element) => !FIXED_BEGIN.test(element.getAttribute('begin') ?? ''));

/** Each that has been told to begin later, and in how many seconds. */
const waitingIn = (svg: SVGSVGElement): Held['waiting'] =>
  unfixedIn(svg)
    .map((element) => ({
      element,
      inSeconds: (safely(() => element.getStartTime()) ?? 0) - svg.getCurrentTime(),
    }))
    .filter(({ inSeconds }) => inSeconds > 0);

export function createSmilHolder({ hooks, signal }: Inspection, records: SmilRecords): Holder {
  const held = new Map<SVGSVGElement, Held>();

  const setTime = (svg: SVGSVGElement, seconds: number): void =>
    signal.aborted ? svg.setCurrentTime(seconds) : hooks.seekSvg(svg, seconds);

  /**
   * A seek backwards makes Firefox forget each begin that an event or a script gave, and so does
   * each begin on the way forwards again. So it is taken to each in turn, and told once more.
   */
  function beginAgain(svg: SVGSVGElement, toSeconds: number): void {
    if (toSeconds < svg.getCurrentTime()) setTime(svg, 0);
    const fromSeconds = svg.getCurrentTime();
    const passed = unfixedIn(svg)
      .flatMap((element) =>
        records.intervalsOf(element).map((interval) => ({ element, ...interval })),
      )
      .filter(({ beginSeconds }) => beginSeconds >= fromSeconds && beginSeconds <= toSeconds)
      .sort((a, b) => a.beginSeconds - b.beginSeconds);
    for (const { element, beginSeconds, cutSeconds } of passed) {
      setTime(svg, beginSeconds);
      element.beginElement();
      if (cutSeconds !== undefined) element.endElementAt(cutSeconds - beginSeconds);
    }
  }

  function seek(svg: SVGSVGElement, seconds: number): void {
    if (IS_FIREFOX) beginAgain(svg, seconds);
    setTime(svg, seconds);
  }

  function hold(svg: SVGSVGElement): void {
    const silencing = new AbortController();
    const wasPaused = hooks.pauseSvg(svg, true);
    const waiting = IS_FIREFOX ? waitingIn(svg) : [];
    held.set(svg, { seconds: svg.getCurrentTime(), wasPaused, waiting, silencing });
    records.ignored.add(svg);
    silence(svg, SMIL_EVENTS, ({ target }) => svg.contains(target as Node), silencing.signal);
  }

  return {
    show(targets, timelineMs) {
      const moved = new Set<SVGSVGElement>();
      for (const { record, smil } of targets) {
        if (!smil || moved.has(smil.svg)) continue;
        moved.add(smil.svg);
        if (!held.has(smil.svg)) hold(smil.svg);
        seek(smil.svg, Math.max(0, smil.beginSeconds + (timelineMs - record.startMs) / 1000));
      }
    },
    async release() {
      const all = [...held];
      held.clear();
      for (const [svg, { seconds, waiting }] of all) {
        seek(svg, seconds);
        for (const { element, inSeconds } of waiting) element.beginElementAt(inSeconds);
      }
      if (all.length > 0) await eventsPassed();
      for (const [svg, { wasPaused, silencing }] of all) {
        silencing.abort();
        records.ignored.delete(svg);
        if (!signal.aborted) hooks.pauseSvg(svg, wasPaused);
        else if (!wasPaused) svg.unpauseAnimations();
      }
    },
  };
}
