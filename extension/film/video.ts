/** WebM and MP4, from the browser's own encoders. */
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  type VideoCodec,
  WebMOutputFormat,
} from 'mediabunny';
import { clamp } from '../../core/base/numbers';
import { FILM_FORMATS } from '../../core/motion/film/formats';
import { penFor, type Reel } from './reel';

/** The most widely played first. */
const CODECS: Record<'webm' | 'mp4', VideoCodec[]> = {
  webm: ['vp9', 'vp8', 'av1'],
  mp4: ['avc', 'av1', 'vp9'],
};
/** Enough to keep small text sharp while it moves. */
const BITS_PER_PIXEL = 0.4;
const MIN_BITRATE = 500e3;
const MAX_BITRATE = 40e6;

/** H.264 takes only even sides, of one block or more. */
const mp4Side = (px: number): number => Math.max(16, px + (px % 2));

export async function encodeVideo(
  reel: Reel,
  format: 'webm' | 'mp4',
  frameMs: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height } = reel.area;
  const size =
    format === 'mp4' ? { width: mp4Side(width), height: mp4Side(height) } : { width, height };
  const wanted = (width * height * BITS_PER_PIXEL * 1000) / frameMs;
  const quality = new Quality({
    bitrate: Math.round(clamp(wanted, MIN_BITRATE, MAX_BITRATE)),
  });
  const codec = await getFirstEncodableVideoCodec(CODECS[format], { ...size, quality });
  if (!codec) {
    throw new Error(
      `This browser cannot encode ${FILM_FORMATS[format].title} of ${width} × ${height} pixels. Pick another format, or a smaller area.`,
    );
  }

  const pen = penFor(size);
  const source = new CanvasSource(pen.canvas, { codec, quality });
  const target = new BufferTarget();
  const output = new Output({
    format:
      format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat(),
    target,
  });
  output.addVideoTrack(source, { frameRate: 1000 / frameMs });
  await output.start();
  for (let index = 0; index < reel.count; index++) {
    // A stretched copy fills the margin, under the sharp one.
    if (size.width > width || size.height > height) await reel.draw(index, pen);
    await reel.draw(index, pen, { x: 0, y: 0, width, height });
    await source.add((index * frameMs) / 1000, frameMs / 1000);
  }
  await output.finalize();
  return new Uint8Array(target.buffer as ArrayBuffer);
}
