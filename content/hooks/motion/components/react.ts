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
  _debugOwner?: Fiber | null;
  /** Where its JSX stands: up to React 18, and from 19. */
  _debugSource?: { fileName: string; lineNumber: number; columnNumber?: number } | null;
  _debugStack?: Error | null;
}

const MAX_OWNERS = 30;

function nameOf(type: Fiber['type']): string | undefined {
  if (!type || typeof type === 'string') return undefined;
  return type.displayName || type.name || nameOf(type.render ?? type.type);
}

function stackOf({ _debugSource: source, _debugStack: error }: Fiber): string {
  if (!source) return `${error?.stack ?? ''}`;
  return `jsxDEV@${source.fileName}:${source.lineNumber}:${source.columnNumber ?? 1}`;
}

/** Libraries come compiled, so only the page's own JSX is made with `jsxDEV`. */
const isOwnCode = (fiber: Fiber): boolean => stackOf(fiber).slice(0, 200).includes('jsxDEV');

export function reactComponentOf(element: Element): Component | undefined {
  const key = Object.keys(element).find((name) => name.startsWith('__reactFiber$'));
  let fiber = key && (element as unknown as Record<string, Fiber | null | undefined>)[key];
  if (!fiber || !('_debugOwner' in fiber)) return undefined;
  const owners: Fiber[] = [];
  for (; fiber && owners.length < MAX_OWNERS; fiber = fiber._debugOwner) {
    const owner = fiber._debugOwner;
    if (isOwnCode(fiber)) {
      const name = owner?.name ?? nameOf(owner?.type) ?? nameOf(fiber.type);
      return { name, stack: stackOf(fiber) };
    }
    if (owner) owners.push(owner);
  }
  // With no `jsxDEV` to go by: a library's parts forward their refs, and a page's seldom do.
  const owner = owners.find(({ type }) => typeof type === 'function') ?? owners[0];
  return { name: owner?.name ?? nameOf(owner?.type) };
}
