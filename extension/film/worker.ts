/** The film worker's entry. It does one job. */
import { serveJobs } from '../../core/base/job-worker';
import type { Job, JobOptions, Order, Output } from '../../core/motion/film/jobs';
import { type Trace, traceFrames } from '../../core/motion/tracing';
import { encodeGif } from './gif';
import { Reel } from './reel';
import { cropFrames, drawOnionSkin, drawStrip } from './stills';
import { encodeVideo } from './video';

/** Of all frames together. A larger area is traced at a smaller size. */
const MAX_TRACED_PIXELS = 40e6;

const page = serveJobs<Required<Pick<JobOptions, 'onProgress'>>>({ work });

function encode(reel: Reel, job: Job & { type: 'encode' }): Promise<Uint8Array<ArrayBuffer>> {
  const { format, dilation, fps } = job;
  const frameMs = (1000 / fps) * dilation;
  if (format === 'strip') return drawStrip(reel);
  return format === 'gif' ? encodeGif(reel, frameMs) : encodeVideo(reel, format, frameMs);
}

async function trace(reel: Reel, fps: number): Promise<Trace[]> {
  const images = await reel.read([...reel.pictures.keys()], MAX_TRACED_PIXELS);
  return traceFrames(
    images.map(({ width, height, data }, index) => ({
      timeMs: (index * 1000) / fps,
      width,
      height,
      data,
    })),
  );
}

async function work({ job, pictures }: Order): Promise<Output> {
  const reel = new Reel(pictures, job.area, page.onProgress.asEvent);
  switch (job.type) {
    case 'crop':
      return { files: await cropFrames(reel) };
    case 'encode':
      return { files: [await encode(reel, job)] };
    case 'trace':
      return { files: [], traces: await trace(reel, job.fps) };
    case 'onion':
      return { files: [await drawOnionSkin(reel)] };
  }
}
