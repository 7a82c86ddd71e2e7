/** Runs the driver's jobs in the film worker. */
import { messageOf } from '../../core/base/errors';
import { runJob } from '../../core/motion/film/jobs';
import { type FilmDesk, pack, unpack } from '../../core/motion/film/parcel';

/** By job: the pieces that have come, and then those that have yet to go. */
const trays = new Map<string, string[]>();

export const filmDesk: FilmDesk = {
  give(jobId, piece) {
    trays.set(jobId, [...(trays.get(jobId) ?? []), piece]);
  },
  async run(jobId, job, given) {
    const pictures = unpack(given, trays.get(jobId) ?? []);
    trays.delete(jobId);
    try {
      const { files, ...rest } = await runJob({ job, pictures });
      const { contents, pieces } = pack(files);
      if (pieces.length > 0) trays.set(jobId, pieces);
      return { ...rest, contents, pieceCount: pieces.length };
    } catch (error) {
      return { error: messageOf(error) };
    }
  },
  take(jobId) {
    const pieces = trays.get(jobId) ?? [];
    if (pieces.length <= 1) trays.delete(jobId);
    return pieces.shift() ?? '';
  },
};
