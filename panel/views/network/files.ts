/** Opens and saves files for the panel, and tells the person how it goes. */

import { messageOf } from '../../../core/base/errors';
import { formatCount } from '../../../core/base/format';
import { transfer } from '../../../core/base/job-worker';
import { checkFileSize, MAX_FILE_BYTES } from '../../../core/files/recording/json-file';
import { hostOf } from '../../../core/network/requests/summary';
import { download } from '../../kit/download';
import type { Store } from '../../state/store';
import type { Panel } from './file-jobs/jobs';
import { runFileJob } from './file-jobs/run';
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

export async function saveFile(
  store: Store,
  extension: string,
  write: (panel: Panel) => Promise<Blob>,
): Promise<void> {
  try {
    const site =
      hostOf(store.state.value?.url ?? '').replace(/[^\w.-]+/g, '-') ||
      store.profile.words.fileName;
    const name = `${site}.${extension}`;
    const showProgress = (share?: number): void => showWork(store, `Writing ${name}…`, share);
    showProgress();
    await store.call({ type: 'sync' });
    const content = await write({ call: store.call, showProgress });
    // A type that the browser knows would make it add an extension of its own.
    download(name, content, 'application/octet-stream');
    if (content.size > MAX_FILE_BYTES) {
      store.showError('The file is saved, but it is larger than Slowscope can open again.');
    } else if (store.message.value?.work) store.message.value = undefined;
  } catch (error) {
    store.showError(`Could not save the file. ${messageOf(error)}`);
  }
}
