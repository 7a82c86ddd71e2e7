/** Opens and saves files for the panel, and tells the person how it goes. */

import { messageOf } from '../../../core/base/errors';
import { formatCount } from '../../../core/base/format';
import { transfer } from '../../../core/base/job-worker';
import { checkFileSize, MAX_FILE_BYTES } from '../../../core/files/recording/json-file';
import { hostOf } from '../../../core/network/requests/summary';
import { download } from '../../kit/download';
import type { Store } from '../../state/store';
import type { Panel, WrittenFile } from './file-jobs/jobs';
import { type Requester, runFileJob } from './file-jobs/run';
import { filtersOf, NO_FILTERS } from './filters';

function showWork(store: Store, text: string, share?: number): void {
  store.message.value = { tone: 'info', text, work: { share } };
}

/** Takes a HAR file or a recording. */
export async function openFile(store: Store, file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    showWork(store, `Reading ${file.name}…`);
    const panel: Panel = {
      call: store.call,
      showProgress: (share) => showWork(store, `Adding ${file.name}…`, share),
    };
    const { animations, requests } = await runFileJob(
      panel,
      'open',
      file.arrayBuffer().then((content) => transfer(content, content)),
    );
    // Or a file of documents and images would seem to have added nothing.
    filtersOf(store).value = NO_FILTERS;
    const motion = animations > 0 ? `${formatCount(animations, 'animation')} and ` : '';
    store.showNotice(`Added ${motion}${formatCount(requests, 'request')} from ${file.name}.`);
  } catch (error) {
    store.showError(`Could not open ${file.name}. ${messageOf(error)}`);
  }
}

export const blankedWords = (count: number): string =>
  count === 0
    ? 'No secret was found to blank.'
    : `${formatCount(count, 'value')} ${count === 1 ? 'was' : 'were'} blanked or left out.`;

export const SECRETS_CAN_REMAIN =
  'A secret with no telling name or shape can remain, and so can personal data.';

/** Makes a file in memory, from the log as it is now. */
export async function draftFile(
  store: Store,
  write: (requester: Requester) => Promise<WrittenFile>,
  signal?: AbortSignal,
): Promise<WrittenFile> {
  await store.call({ type: 'sync' });
  return write({ call: store.call, showProgress() {}, signal });
}

export async function saveFile(
  store: Store,
  extension: string,
  draft: Promise<WrittenFile>,
): Promise<void> {
  try {
    const site =
      hostOf(store.state.value?.url ?? '').replace(/[^\w.-]+/g, '-') ||
      store.profile.words.fileName;
    const name = `${site}.${extension}`;
    showWork(store, `Writing ${name}…`);
    const { content } = await draft;
    // A type that the browser knows would make it add an extension of its own.
    download(name, content, 'application/octet-stream');
    if (content.size > MAX_FILE_BYTES) {
      store.showError('The file is saved, but it is larger than Slowscope can open again.');
    } else if (store.message.value?.work) store.message.value = undefined;
  } catch (error) {
    store.showError(`Could not save the file. ${messageOf(error)}`);
  }
}
