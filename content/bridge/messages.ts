/** Matches a message at a port with its posting. A scheduler sends nothing, or a number. */

/** Such a port talks to a worker or a frame. Reading its data from another world would copy it. */
const carryObjects = new WeakSet<EventTarget>();

export const keyOfData = (data: unknown): string | undefined =>
  Object(data) === data ? undefined : String(data ?? null).slice(0, 100);

export function messageKeyOf(event: Event): string | undefined {
  const { target } = event;
  if (!(target instanceof MessagePort) || carryObjects.has(target)) return undefined;
  const key = keyOfData((event as MessageEvent).data);
  if (key === undefined) carryObjects.add(target);
  return key;
}
