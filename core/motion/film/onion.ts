/**
 * An onion skin: the frames laid over each other. Each is a faint copy of what differs from the
 * still background, with a firm outline, so that places which overlap can be told apart.
 */

/** Summed over red, green and blue. Less is a shadow or a soft edge. */
const DIFFERENCE = 36;
const FILL_ALPHA = 0.18;
const OUTLINE_ALPHA = 0.9;

/** What each pixel shows most of the time: its median by brightness. */
function backgroundOf(layers: Uint8ClampedArray[]): Uint8ClampedArray<ArrayBuffer> {
  const background = new Uint8ClampedArray(layers[0] ?? []);
  const result = new Uint32Array(background.buffer);
  const all = layers.map((layer) => new Uint32Array(layer.buffer, layer.byteOffset, result.length));
  const brightness = (pixel: number): number =>
    (pixel & 255) + ((pixel >> 8) & 255) + ((pixel >> 16) & 255);
  for (let at = 0; at < result.length; at++) {
    if (all.every((layer) => layer[at] === result[at])) continue;
    const seen = all.map((layer) => layer[at] as number);
    result[at] = seen.sort((a, b) => brightness(a) - brightness(b))[seen.length >> 1] as number;
  }
  return background;
}

/** `layers` are RGBA, all of one size, and oldest first. */
export function onionSkin(
  layers: Uint8ClampedArray[],
  width: number,
): Uint8ClampedArray<ArrayBuffer> {
  const background = backgroundOf(layers);
  const skin = background.slice();
  const differs = new Uint8Array(skin.length / 4);
  for (const layer of layers) {
    const gap = (at: number): number => Math.abs((layer[at] ?? 0) - (background[at] ?? 0));
    for (let pixel = 0; pixel < differs.length; pixel++) {
      const at = pixel * 4;
      differs[pixel] = gap(at) + gap(at + 1) + gap(at + 2) > DIFFERENCE ? 1 : 0;
    }
    for (let pixel = 0; pixel < differs.length; pixel++) {
      if (!differs[pixel]) continue;
      const isInside =
        differs[pixel - 1] &&
        differs[pixel + 1] &&
        differs[pixel - width] &&
        differs[pixel + width];
      const alpha = isInside ? FILL_ALPHA : OUTLINE_ALPHA;
      for (let at = pixel * 4; at < pixel * 4 + 3; at++) {
        skin[at] = (skin[at] as number) * (1 - alpha) + (layer[at] as number) * alpha;
      }
    }
  }
  return skin;
}
