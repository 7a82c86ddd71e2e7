/** The film worker's entry. It does one job. */
import { messageOf } from '../../core/errors';
import type { FromFilmWorker, Job, Order, Output } from '../../core/film/jobs';
import { encodeGif } from './gif';
import { Reel } from './reel';
import { cropFrames, drawOnionSkin, drawStrip } from './stills';
import { encodeVideo } from './video';

const tell = (message: FromFilmWorker): void => postMessage(message);

function encode(reel: Reel, job: Job & { type: 'encode' }): Promise<Uint8Array<ArrayBuffer>> {
  const { format, dilation, fps } = job;
  const frameMs = (1000 / fps) * dilation;
  if (format === 'strip') return drawStrip(reel);
  return format === 'gif' ? encodeGif(reel, frameMs) : encodeVideo(reel, format, frameMs);
}

async function work({ job, pictures }: Order): Promise<Output> {
  const reel = new Reel(pictures, job.area, (doneShare) => tell({ doneShare }));
  switch (job.type) {
    case 'crop':
      return { files: await cropFrames(reel) };
    case 'encode':
      return { files: [await encode(reel, job)] };
    case 'onion':
      return { files: [await drawOnionSkin(reel)] };
  }
}

addEventListener('message', ({ data }: MessageEvent<Order>) =>
  work(data).then(
    (output) => tell({ output }),
    (error) => tell({ error: messageOf(error) }),
  ),
);
