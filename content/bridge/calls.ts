/**
 * What each world may call in the other, for what cannot wait for a batch. The hooks know page
 * time and what the page's scripts do. The watchers know the DOM.
 */
import type { TimerKind } from './real-timers';

/** What the hooks do for the watchers. */
export interface HookCalls {
  /** Now, on the inspection's timeline. */
  timelineMs(): number;
  /** The present frame's timestamp on the timeline: what a frame callback draws for. */
  frameTimelineMs(): number;
  /** For an event's timestamp. */
  timelineMsAt(realMs: number): number;
  isPaused(): boolean;
  /** Frames come as often as ever, and each is short. */
  isSmoothlySlowed(): boolean;
  /** Why the page's script is running, as JSON. The arguments tell of the event that the call hides. */
  attributionNow(eventTarget: EventTarget | false, messageKey?: string): string;
  /** `attributionOfEvent` may now have an answer. An attribution, as JSON, is one that timing may blame. */
  eventBegan(attributionJson: string): void;
  nextId(): string;
  /** Gives the first of `count` ids in a row. */
  takeIds(count: number): number;
  /** Say so as an animation begins, for "pause when the next animation starts". */
  animationStarted(): void;
  /** Pauses this document at once, for a catch, until it is let go or hears a new setting. */
  holdClock(held: boolean): void;
  /** Keeps them in step. `delayMs` is given if they have just played a moment at full speed. */
  follow(animations: Animation[], playState: AnimationPlayState, delayMs?: number): void;
  followMedia(element: HTMLMediaElement): void;
  followSvg(svg: SVGSVGElement): void;
  /** Holds it still for scrubbing, or lets it go on. */
  hold(animation: Animation, held: boolean): void;
  /** As the page would do it, so that it stays in step. */
  seek(animation: Animation, timeMs: number): void;
  /** These two act as the page would. This one gives whether the page had it paused. */
  pauseSvg(svg: SVGSVGElement, paused: boolean): boolean;
  seekSvg(svg: SVGSVGElement, seconds: number): void;
  /** Leaves it out of what the page's `getAnimations()` lists. */
  hide(animation: Animation): void;
  /** Answers one `token` event on the window by setting its `detail.element`. */
  expose(element: Element, token: string): void;
  /** From a framework's development build. The page can forge it. */
  componentOf(element: Element): string | undefined;
  /** Keeps the stack of the next write to it, for this record. */
  traceLoop(element: Element, recordId: string): void;
  stackOfLoop(recordId: string): string | undefined;
  stackOfAnimation(animation: Animation): string | undefined;
  stackOfComponent(element: Element): string | undefined;
  timerFired(kind: TimerKind, id: number, realFrameTimeMs: number): void;
  /** An object that crosses the bridge has the browser's own class on the other side. */
  xhrShown(xhr: XMLHttpRequest): void;
}

/** What the hooks tell or ask the watchers. The page can forge any of it. */
export interface WatcherCalls {
  /** The setting that came with this document, as JSON, if its tab is inspected. */
  hint(): string | undefined;
  /** The page has made, played, paused or moved it, and reads this playback rate. */
  touched(animation: Animation, pageRate: number): void;
  attachedShadow(host: Element): void;
  /** The page has changed a style sheet or a timing, which no observer hears. */
  restyled(): void;
  /** The clock is about to change or move. */
  clockChanging(): void;
  frameCallbackEnded(frameTimelineMs: number): void;
  ranLong(name: string, invoker: string, startRealMs: number, realMs: number): void;
  drew(canvas: Element, context: string): void;
  startedViewTransition(): void;
  scriptScrolled(): void;
  /** Before the scroller has moved. */
  scrollRequested(scroller: Element): void;
  /** The clock has begun, or ceased, to move a smooth scroll by itself. */
  gliding(scroller: Element, isGliding: boolean): void;
  beganSmil(element: Element): void;
  /** These two give an attribution as JSON: of the event that is being dispatched, and of an animation's end. */
  attributionOfEvent(): string | undefined;
  attributionOfEnd(animation: Animation): string | undefined;
  /** A hover is logged only once it has caused something. */
  causeUsed(id: string): void;
  /** These three give nothing once the watchers are gone. */
  lendsTimers(): true | undefined;
  startTimer(kind: TimerKind, delayMs: number): number | undefined;
  stopTimer(kind: TimerKind, id: number): true | undefined;
  /** Answers with a call to `xhrShown`. */
  showXhr(): void;
}
