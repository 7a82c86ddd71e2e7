/** The part of a film's pictures that is wanted. A box is in CSS pixels, and an area in a picture's. */

import { clamp } from '../../base/numbers';
import type { Pose } from '../../protocol/messages/film';
import type { Box } from '../../protocol/records/animation';

export interface PictureSize {
  width: number;
  height: number;
}

/** Whole pixels, inside the picture. */
export type Area = Box;

const SCROLL_BAR_PX = 20;

export function sizeOfPng(png: Uint8Array): PictureSize {
  const header = new DataView(png.buffer, png.byteOffset, png.byteLength);
  return { width: header.getUint32(16), height: header.getUint32(20) };
}

/** A picture's pixels for each CSS pixel. An emulated device may be drawn at any scale. */
export function scaleOf({ width }: PictureSize, { widthPx, pixelRatio }: Pose): number {
  return Math.abs(width / pixelRatio - widthPx) <= SCROLL_BAR_PX ? pixelRatio : width / widthPx;
}

export function unionOf(a: Box, b: Box): Box {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** Nothing if no part of the box is in the picture. */
export function areaOf(box: Box, scale: number, size: PictureSize): Area | undefined {
  const edge = (px: number, limit: number): number => clamp(Math.round(px * scale), 0, limit);
  const [x, y] = [edge(box.x, size.width), edge(box.y, size.height)];
  const width = edge(box.x + box.width, size.width) - x;
  const height = edge(box.y + box.height, size.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function checkClip(clip: Box): void {
  const { x, y, width, height } = clip ?? {};
  if ([x, y, width, height].every(Number.isFinite) && width > 0 && height > 0) return;
  throw new TypeError(
    `clip must be { x, y, width, height } in CSS pixels, with a size above 0, not ${JSON.stringify(clip)}.`,
  );
}
