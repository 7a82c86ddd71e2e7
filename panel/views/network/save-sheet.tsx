/**
 * The sheet under a button that saves a file. It makes the file as soon as it opens, and Save writes
 * that very file, so the count of blanked values is true even while the log grows.
 */
import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import type { SaveOptions } from '../../../core/files/secrets/sanitize';
import { Popover } from '../../kit/popover';
import { sheetAround } from '../../kit/sheet';
import { Toggle } from '../../kit/toggle';
import type { ViewProps } from '../view';
import type { WrittenFile } from './file-jobs/jobs';
import type { Requester } from './file-jobs/run';
import { blankedWords, draftFile, SECRETS_CAN_REMAIN, saveFile } from './files';

interface Props extends ViewProps {
  icon: LucideIcon;
  label: string;
  extension: string;
  write(requester: Requester, options: SaveOptions): Promise<WrittenFile>;
  /** What the controls among the children are set to. When it changes, the file is made again. */
  choice?: unknown;
  children?: ComponentChildren;
}

interface Draft {
  file: Promise<WrittenFile>;
  work: AbortController;
}

/** What there is to say of a draft. Nothing while it is being made. */
function useOutcome(draft: Draft | undefined): string | undefined {
  const [known, setKnown] = useState<{ draft: Draft; words: string }>();
  useEffect(() => {
    if (!draft) return;
    let isCurrent = true;
    void draft.file
      .then(
        ({ blankedCount }) => blankedWords(blankedCount),
        (error) => `Could not make the file. ${messageOf(error)}`,
      )
      .then((words) => isCurrent && setKnown({ draft, words }));
    return () => {
      isCurrent = false;
      draft.work.abort();
      // The file may be large.
      setKnown(undefined);
    };
  }, [draft]);
  return known && known.draft === draft ? known.words : undefined;
}

export function SaveSheet({
  store,
  icon,
  label,
  extension,
  write,
  choice,
  children,
}: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const [keepSecrets, setKeepSecrets] = useState(false);
  const start = (signal?: AbortSignal): Promise<WrittenFile> =>
    draftFile(store, (requester) => write(requester, { sanitize: !keepSecrets }), signal);
  const draft = useMemo((): Draft | undefined => {
    if (!isOpen || keepSecrets) return undefined;
    const work = new AbortController();
    return { file: start(work.signal), work };
  }, [isOpen, keepSecrets, choice]);
  const outcome = useOutcome(draft);

  function save(event: MouseEvent): void {
    void saveFile(store, extension, draft?.file ?? start());
    sheetAround(event)?.hidePopover();
    // Keeping secrets is a choice for one file, never a setting to forget.
    setKeepSecrets(false);
  }

  return (
    <Popover icon={icon} label={label} onToggle={setOpen}>
      <div class="net-sheet">
        <b>{label}</b>
        {children}
        <Toggle
          label="Keep cookies, passwords and tokens"
          checked={keepSecrets}
          onChange={setKeepSecrets}
        />
        {keepSecrets ? (
          <p class="error-text">Whoever gets this file may be able to sign in as you.</p>
        ) : (
          <>
            <p aria-live="polite">{outcome ?? 'Looking for secrets…'}</p>
            <p class="muted">
              {SECRETS_CAN_REMAIN} What is recorded from now on is not in this file.
            </p>
          </>
        )}
        <button type="button" class="primary" disabled={!keepSecrets && !outcome} onClick={save}>
          Save
        </button>
      </div>
    </Popover>
  );
}
