/** Saves the chosen area of the film as a file. */
import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { formatMs } from '../../../core/base/format';
import { FILM_FORMATS, type FilmFormat, FORMAT_NAMES } from '../../../core/motion/film/formats';
import { runJob } from '../../../core/motion/film/jobs';
import { download } from '../../kit/download';
import { Popover } from '../../kit/popover';
import { sheetAround } from '../../kit/sheet';
import { Chip } from '../../kit/toggle';
import type { Store } from '../../state/store';
import type { ShownFilm } from './shown-film';

const DILATIONS = [1, 2, 5, 10];
const MAX_NAME_CHARS = 60;

interface Saving {
  doneShare: number;
  cancel(): void;
}

function fileNameOf(title: string, format: FilmFormat): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${['film', ...words].join('-').slice(0, MAX_NAME_CHARS)}.${FILM_FORMATS[format].ending}`;
}

export function Save({ store, film }: { store: Store; film: ShownFilm }): VNode {
  const choice = store.remember('film.save', { format: 'webm' as FilmFormat, dilation: 1 });
  const saving = store.remember<Saving | undefined>('film.saving', undefined);
  const { format, dilation } = choice.value;
  const { label, area } = film.region.value;
  const choose = (changes: Partial<typeof choice.value>): void => {
    choice.value = { ...choice.value, ...changes };
  };

  async function save(event: MouseEvent): Promise<void> {
    const sheet = sheetAround(event);
    const cancelled = new AbortController();
    const { signal } = cancelled;
    const onProgress = (doneShare: number): void => {
      saving.value = { doneShare, cancel: () => cancelled.abort() };
    };
    onProgress(0);
    try {
      const order = film.order({ type: 'encode', format, dilation }, area);
      const { files } = await runJob(order, { signal, onProgress });
      download(fileNameOf(film.title, format), files, FILM_FORMATS[format].mimeType);
      if (sheet?.isConnected) sheet.togglePopover(false);
    } catch (error) {
      if (!signal.aborted) store.showError(error);
    } finally {
      saving.value = undefined;
    }
  }

  const { startMs, endMs } = film.span;
  return (
    <Popover icon={Download} label="Save the film" text="Save">
      <div class="film-sheet">
        <fieldset>
          <legend>Format</legend>
          {FORMAT_NAMES.map((name) => (
            <Chip
              key={name}
              label={FILM_FORMATS[name].title}
              checked={name === format}
              onChange={() => choose({ format: name })}
            />
          ))}
        </fieldset>
        <fieldset disabled={format === 'strip'}>
          <legend>Speed</legend>
          {DILATIONS.map((factor) => (
            <Chip
              key={factor}
              label={factor === 1 ? 'Real' : `${factor}× slower`}
              checked={factor === dilation}
              onChange={() => choose({ dilation: factor })}
            />
          ))}
        </fieldset>
        <p class="muted">
          {label}: {area.width} × {area.height} pixels
          {format === 'strip' ? ' a frame' : `, ${formatMs((endMs - startMs) * dilation)}`}
        </p>
        <button type="button" class="primary" onClick={saving.value?.cancel ?? save}>
          {saving.value ? 'Cancel' : `Save as ${FILM_FORMATS[format].title}`}
        </button>
        {saving.value && <progress aria-label="Encoding" value={saving.value.doneShare} />}
      </div>
    </Popover>
  );
}
