/** The component that an element belongs to: the page's own, rather than a library's inside it. */
import type { Component } from './component';
import { reactComponentOf } from './react';

interface SveltePlace {
  file?: string;
  line?: number;
  /** From 0. */
  column?: number;
  parent?: SveltePlace | null;
}

interface VueOptions {
  name?: string;
  __name?: string;
  __file?: string;
}

interface VueInstance {
  type: VueOptions;
  parent: VueInstance | null;
}

interface Marked extends Element {
  __svelte_meta?: { loc?: SveltePlace; parent?: SveltePlace | null };
  __vueParentComponent?: VueInstance;
  /** Vue 2, on a component's root. */
  __vue__?: { $options: VueOptions };
}

type AngularLookUp = (part: object) => object | null;

const ANGULAR_LIBRARY = /^(Mat|Cdk|Ngb|Nz)[A-Z]/;
const MAX_PARENTS = 30;
/** A script may have made the element inside one that a component made. */
const MAX_ANCESTORS = 3;

const isOwnFile = (file?: string): boolean => !!file && !file.includes('node_modules');
const nameOfFile = (file = ''): string | undefined => /([^/\\]+)\.\w+$/.exec(file)?.[1];

function firstOwn<T extends { parent?: T | null }>(
  first: T,
  fileOf: (each: T) => string | undefined,
): T {
  let at: T | null | undefined = first;
  for (let count = 0; at && count < MAX_PARENTS; count++, at = at.parent) {
    if (isOwnFile(fileOf(at))) return at;
  }
  return first;
}

function svelteComponentOf({ __svelte_meta: meta }: Marked): Component | undefined {
  if (!meta?.loc) return undefined;
  const { file, line, column } = firstOwn<SveltePlace>(
    { ...meta.loc, parent: meta.parent },
    (at) => at.file,
  );
  return { name: nameOfFile(file), stack: `@${file}:${line}:${(column ?? 0) + 1}` };
}

function vueComponentOf({
  __vueParentComponent: own,
  __vue__: old,
}: Marked): Component | undefined {
  let instance = own;
  // `<Transition>` counts as the parent of what it wraps.
  while (instance?.parent && /^(Base)?Transition(Group)?$/.test(vueName(instance.type) ?? ''))
    instance = instance.parent;
  const options = instance ? firstOwn(instance, ({ type }) => type.__file).type : old?.$options;
  return options && { name: vueName(options) };
}

const vueName = (options: VueOptions & { displayName?: string }): string | undefined =>
  options.displayName || options.name || options.__name || nameOfFile(options.__file);

/** A bundler puts an underscore before the name of a class that refers to itself. */
const className = (instance: object): string => instance.constructor.name.replace(/^_/, '');

function angularComponentOf(element: Element): Component | undefined {
  const { ng } = window as { ng?: Record<string, AngularLookUp | undefined> };
  let instance = ng?.getOwningComponent?.(element) ?? ng?.getComponent?.(element);
  for (let count = 0; instance && count < MAX_PARENTS; count++) {
    const owner = ANGULAR_LIBRARY.test(className(instance)) && ng?.getOwningComponent?.(instance);
    if (!owner) break;
    instance = owner;
  }
  return instance ? { name: className(instance) } : undefined;
}

function findComponent(element: Element): Component | undefined {
  let at: Element | null = element;
  for (let depth = 0; at && depth <= MAX_ANCESTORS; depth++, at = at.parentElement) {
    const component = reactComponentOf(at) ?? svelteComponentOf(at) ?? vueComponentOf(at);
    if (component) return component;
  }
  return angularComponentOf(element);
}

/** React wipes an element as it unmounts, and its line is mostly asked for after that. */
const known = new WeakMap<Element, Component>();

export function componentOf(element: Element): Component | undefined {
  const component = known.get(element) ?? findComponent(element);
  if (component) known.set(element, component);
  return component;
}
