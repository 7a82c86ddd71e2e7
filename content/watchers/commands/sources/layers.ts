import { cached } from '../../../../core/base/maps';

/** Cascade layers. Each holds those declared in it, by name, in the order of their first mention. */
export type Layer = Map<string | symbol, Layer>;

/** `a.b` is `b` inside `a`. Without a name, it is a new layer each time. */
export function layerIn(outer: Layer, name: string): Layer {
  const parts: (string | symbol)[] = name ? name.split('.') : [Symbol()];
  return parts.reduce((parent, part) => cached(parent, part, () => new Map()), outer);
}

/** From the weakest to the strongest: a layer's own rules beat those of the layers inside it. */
export const weakestFirst = (layer: Layer): Layer[] => [
  ...[...layer.values()].flatMap(weakestFirst),
  layer,
];
