/** Saving the log to a file, and adding a file to it. */
import './network.css';
import { Download, FolderOpen, Save, Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../core/base/format';
import type { SaveOptions } from '../../../core/files/secrets/sanitize';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { FilePicker } from '../../kit/file-picker';
import { Toggle } from '../../kit/toggle';
import type { ViewProps } from '../view';
import type { WrittenFile } from './file-jobs/jobs';
import { type Requester, runFileJob } from './file-jobs/run';
import { openFile } from './files';
import { SaveSheet } from './save-sheet';

export function RecordingButtons({ store }: ViewProps): VNode {
  return (
    <>
      <FilePicker
        label="Open a recording"
        icon={FolderOpen}
        accept=".json,.har"
        onFile={(file) => openFile(store, file)}
      />
      <SaveSheet
        store={store}
        icon={Save}
        label="Save the recording"
        extension="slowscope.json"
        write={(requester, options) => runFileJob(requester, 'recording', options)}
      />
    </>
  );
}

/** `shown` is what the filters let through. */
export function HarButtons({
  store,
  shown,
}: ViewProps & { shown: readonly RequestRecord[] }): VNode {
  const [onlyShown, setOnlyShown] = useState(false);
  const filtered = shown.length < store.requests.all.value.length;

  function write(requester: Requester, options: SaveOptions): Promise<WrittenFile> {
    const ids = onlyShown && filtered ? new Set(shown.map(({ id }) => id)) : undefined;
    return runFileJob(requester, 'har', options, ids);
  }

  return (
    <>
      <FilePicker
        label="Import a HAR file"
        icon={Upload}
        accept=".har,.json"
        onFile={(file) => openFile(store, file)}
      />
      <SaveSheet
        store={store}
        icon={Download}
        label="Export as HAR"
        extension="har"
        write={write}
        choice={onlyShown && filtered}
      >
        {filtered && (
          <Toggle
            label={`Only the ${formatCount(shown.length, 'request')} shown`}
            checked={onlyShown}
            onChange={setOnlyShown}
          />
        )}
      </SaveSheet>
    </>
  );
}
