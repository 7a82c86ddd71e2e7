/** Saving the log to a file, and adding a file to it. */
import './network.css';
import { Download, FolderOpen, type LucideIcon, Save, Upload } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../core/base/format';
import type { SaveOptions } from '../../../core/files/secrets/sanitize';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { FilePicker } from '../../kit/file-picker';
import { Popover } from '../../kit/popover';
import { sheetAround } from '../../kit/sheet';
import { Toggle } from '../../kit/toggle';
import type { ViewProps } from '../view';
import type { Panel } from './file-jobs/jobs';
import { runFileJob } from './file-jobs/run';
import { openFile, saveFile } from './files';

interface SheetProps extends ViewProps {
  icon: LucideIcon;
  label: string;
  extension: string;
  write(panel: Panel, options: SaveOptions): Promise<Blob>;
  children?: ComponentChildren;
}

function SaveSheet({ store, icon, label, extension, write, children }: SheetProps): VNode {
  const [keepSecrets, setKeepSecrets] = useState(false);
  function save(event: MouseEvent): void {
    sheetAround(event)?.hidePopover();
    // Keeping secrets is a choice for one file, never a setting to forget.
    setKeepSecrets(false);
    void saveFile(store, extension, (panel) => write(panel, { sanitize: !keepSecrets }));
  }
  return (
    <Popover icon={icon} label={label}>
      <div class="net-sheet">
        <b>{label}</b>
        {children}
        <Toggle
          label="Keep cookies, passwords and tokens"
          checked={keepSecrets}
          onChange={setKeepSecrets}
        />
        <p class={keepSecrets ? 'error-text' : 'muted'}>
          {keepSecrets
            ? 'Whoever gets this file may be able to sign in as you.'
            : 'They are left out, or blanked. The rest of each URL and body is kept, and may hold private data.'}
        </p>
        <button type="button" class="primary" onClick={save}>
          Save
        </button>
      </div>
    </Popover>
  );
}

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
        write={(panel, options) => runFileJob(panel, 'recording', options)}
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

  function write(panel: Panel, options: SaveOptions): Promise<Blob> {
    const ids = onlyShown && filtered ? new Set(shown.map(({ id }) => id)) : undefined;
    return runFileJob(panel, 'har', options, ids);
  }

  return (
    <>
      <FilePicker
        label="Import a HAR file"
        icon={Upload}
        accept=".har,.json"
        onFile={(file) => openFile(store, file)}
      />
      <SaveSheet store={store} icon={Download} label="Export as HAR" extension="har" write={write}>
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
