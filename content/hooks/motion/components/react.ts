/** A development build of React notes which component made each element: its owner. */
import type { Component } from './component';

interface ComponentType {
  displayName?: string;
  name?: string;
  /** What `forwardRef` and `memo` wrap. */
  render?: ComponentType;
  type?: ComponentType;
}

interface Fiber {
  type?: ComponentType | string;
  /** A server component is only described. */
  name?: string;
  return?: Fiber | null;
  _debugOwner?: Fiber | null;
  /** Where its JSX stands: up to React 18, and from 19. */
  _debugSource?: { fileName: string; lineNumber: number; columnNumber?: number } | null;
  _debugStack?: Error | null;
}

const MAX_OWNERS = 50;

function nameOf(type: Fiber['type']): string | undefined {
  if (!type || typeof type === 'string') return undefined;
  return type.displayName || type.name || nameOf(type.render ?? type.type);
}

function functionOf(type: Fiber['type']): ComponentType | undefined {
  if (typeof type === 'function') return type;
  return type && typeof type === 'object' ? functionOf(type.render ?? type.type) : undefined;
}

function stackOf({ _debugSource: source, _debugStack: error }: Fiber): string {
  if (!source) return `${error?.stack ?? ''}`;
  return `jsxDEV@${source.fileName}:${source.lineNumber}:${source.columnNumber ?? 1}`;
}

/** Libraries come compiled, so only the page's own JSX is made with `jsxDEV`. */
const isOwnCode = (fiber: Fiber): boolean => stackOf(fiber).slice(0, 200).includes('jsxDEV');

/** What is made outside a render has no owner, and then its parent leads on. */
function ownersOf(fiber: Fiber): Fiber[] {
  const owners: Fiber[] = [];
  for (let at: Fiber | null | undefined = fiber; owners.length < MAX_OWNERS; owners.push(at)) {
    at = at._debugOwner ?? at.return;
    if (!at) break;
  }
  return owners;
}

/** A library that clones an element becomes its owner, but is not in the stack of its JSX. */
function authorOf(fiber: Fiber, stack: string): Fiber {
  const callers = stack.match(/[\w$]+(?= \(|@)/g) ?? ([] as string[]);
  const isInStack = ({ type }: Fiber): boolean => callers.includes(functionOf(type)?.name ?? '');
  if (!fiber._debugOwner) return typeof fiber.type === 'string' ? (fiber.return ?? fiber) : fiber;
  return (fiber._debugStack && ownersOf(fiber).find(isInStack)) || fiber._debugOwner;
}

export function reactComponentOf(element: Element): Component | undefined {
  const key = Object.keys(element).find((name) => name.startsWith('__reactFiber$'));
  const fiber = key && (element as unknown as Record<string, Fiber | undefined>)[key];
  if (!fiber || !('_debugOwner' in fiber)) return undefined;
  const owners = ownersOf(fiber);
  const written = [fiber, ...owners].find(isOwnCode);
  const stack = written && stackOf(written);
  // With no `jsxDEV` to go by: a library's parts forward their refs, and a page's seldom do.
  const author = written
    ? authorOf(written, stack as string)
    : (owners.find(({ type }) => typeof type === 'function') ?? owners[0]);
  return { name: author?.name ?? nameOf(author?.type), stack };
}
