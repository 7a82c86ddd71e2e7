/** Opening and saving a file, either of which can take many seconds. This is the worker's entry. */
import { serveJobs } from '../../../../core/base/job-worker';
import { harFile } from '../../../../core/files/har/export';
import { addToLog, type Lend, readEitherFile } from '../../../../core/files/recording/open';
import { readRecording, recordingFile } from '../../../../core/files/recording/save';
import type { FileToSave, SaveOptions } from '../../../../core/files/secrets/sanitize';
import type { Call } from '../../../../core/protocol/messages/calls';
import { readExchanges, readTable } from '../../../../core/protocol/read-log';

/** What the panel does for a job. */
export interface Panel {
  call: Call;
  /** From 0 to 1. */
  showProgress(share: number): void;
}

export interface WrittenFile {
  content: Blob;
  blankedCount: number;
}

const written = ({ pieces, blankedCount }: FileToSave): WrittenFile => ({
  content: new Blob(pieces),
  blankedCount,
});

const lendBlob: Lend = async (pieces) => {
  const url = URL.createObjectURL(new Blob(pieces));
  return { url, takeBack: () => URL.revokeObjectURL(url) };
};

const JOBS = {
  /** The proxy is no part of the browser, and cannot read a blob. */
  async open(content: ArrayBuffer) {
    const recording = readEitherFile(content);
    showProgress(0);
    await addToLog(call, recording, lendBlob, showProgress);
    return { animations: recording.animations.length, requests: recording.requests.length };
  },
  async recording(options: SaveOptions) {
    return written(recordingFile(await readRecording(call), options));
  },
  /** Without `ids`, of every request. */
  async har(options: SaveOptions, ids?: Set<string>) {
    const log = await readExchanges(call, await readTable(call, 'requests'));
    const chosen = ids ? log.filter(({ request }) => ids.has(request.id)) : log;
    return written(harFile(chosen, options, log));
  },
};
export type Jobs = typeof JOBS;

const panel = serveJobs<Panel>(JOBS);
const call = panel.call as Call;
const showProgress = panel.showProgress.asEvent;
