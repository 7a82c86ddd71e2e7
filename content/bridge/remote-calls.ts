/** Synchronous calls across the bridge. Values cross as JSON, and a DOM object as an event's field. */
import { addEventListener, dispatchEvent, NativeCustomEvent, parse, stringify } from './natives';
import { safely } from './safely';

export type World = 'hooks' | 'watchers';

export interface RemoteCalls<Ours, Theirs> {
  /** Only a first argument may be an element or an animation. With nobody there, a call does nothing. */
  remote: Theirs;
  /** Answers these calls until the signal fires. Several may answer the same one. */
  serve(functions: Partial<Ours>, signal: AbortSignal): void;
}

/** The one DOM object that a call may carry, as its first argument. */
type Subject = Element | Animation;

interface Call {
  name: string;
  /** Without the subject. */
  args: unknown[];
  subject?: 'element' | 'animation';
}

type Functions = Record<string, (...args: unknown[]) => unknown>;

const MAX_CALL_CHARS = 1000;

const isSubject = (value: unknown): value is Subject => typeof value === 'object' && value !== null;

export function remoteCalls<Ours, Theirs>(
  node: EventTarget,
  here: World,
  there: World,
): RemoteCalls<Ours, Theirs> {
  /** Events hide the nodes of closed roots, so an element travels as an idle animation's target. */
  const carriers = new WeakMap<Element, Animation>();
  let lastCarrier: Animation | undefined;
  let lastReply: unknown;

  function send(type: 'call' | 'reply', value: unknown): void {
    const event = new NativeCustomEvent(`${there} ${type}`, { detail: stringify(value) });
    dispatchEvent.call(node, event);
  }

  function hear<E extends Event>(
    type: 'call' | 'reply' | 'subject',
    listener: (event: E) => void,
    signal?: AbortSignal,
  ): void {
    const guarded = (event: Event): void => safely(() => listener(event as E));
    addEventListener.call(node, `${here} ${type}`, guarded, { signal });
  }

  function carrierOf(element: Element): Animation {
    const carrier = carriers.get(element) ?? new Animation(new KeyframeEffect(element, null), null);
    carriers.set(element, carrier);
    return carrier;
  }

  function sendSubject(subject: Subject): Call['subject'] {
    const isElement = 'nodeType' in subject;
    const relatedTarget = isElement ? carrierOf(subject) : subject;
    dispatchEvent.call(node, new FocusEvent(`${there} subject`, { relatedTarget }));
    return isElement ? 'element' : 'animation';
  }

  function takeSubject(kind: Call['subject']): Subject | null | undefined {
    const carrier = lastCarrier;
    lastCarrier = undefined;
    return kind === 'element' ? (carrier?.effect as KeyframeEffect | undefined)?.target : carrier;
  }

  function call(name: string, args: unknown[]): unknown {
    const [first, ...rest] = args;
    const message: Call = isSubject(first)
      ? { name, args: rest, subject: sendSubject(first) }
      : { name, args };
    send('call', message);
    const result = lastReply;
    lastReply = undefined;
    return result;
  }

  function answer(functions: Functions, json: string): void {
    if (json.length > MAX_CALL_CHARS) return;
    const { name, args, subject } = parse(json) as Call;
    if (!Object.hasOwn(functions, name)) return;
    const result = functions[name]?.(...(subject ? [takeSubject(subject), ...args] : args));
    if (result !== undefined && typeof result !== 'object') send('reply', result);
  }

  hear<FocusEvent>('subject', ({ relatedTarget }) => {
    lastCarrier = relatedTarget as Animation;
  });
  hear<CustomEvent<string>>('reply', ({ detail }) => {
    lastReply = parse(detail);
  });

  const callerOf =
    (name: string) =>
    (...args: unknown[]): unknown =>
      call(name, args);
  return {
    remote: new Proxy({}, { get: (_target, name: string) => callerOf(name) }) as Theirs,
    serve: (functions, signal) =>
      hear<CustomEvent<string>>(
        'call',
        ({ detail }) => answer(functions as Functions, detail),
        signal,
      ),
  };
}
