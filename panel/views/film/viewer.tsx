/** The pane beside the chart that shows the film. */
import { ChevronLeft, ChevronRight, Layers, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { IconButton } from '../../kit/icon-button';
import { Notice } from '../../kit/notice';
import { Separator, Spacer, Toolbar } from '../../kit/toolbar';
import { useKeys } from '../../kit/use-keys';
import type { Store } from '../../state/store';
import { Picture } from './picture';
import { Save } from './save';
import { frameText, type ShownFilm } from './shown-film';
import { Traces } from './traces';

export function FilmViewer({ store, film }: { store: Store; film: ShownFilm }): VNode {
  const move = (frames: number): void => film.show(film.index.value + frames);
  const flipOnion = (): void => {
    film.isOnion.value = !film.isOnion.value;
  };
  const close = (): void => {
    film.isOpen.value = false;
  };
  useKeys({ ArrowLeft: () => move(-1), ArrowRight: () => move(1), o: flipOnion });
  const isWhole = film.region.value === film.viewport;
  return (
    <section class="fill film-viewer" aria-label="The film">
      <Toolbar label="Film">
        <IconButton
          icon={ChevronLeft}
          label="Previous frame"
          title="Previous frame (←)"
          onClick={() => move(-1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next frame"
          title="Next frame (→)"
          onClick={() => move(1)}
        />
        <span class="film-moment">{frameText(film)}</span>
        <Spacer />
        <IconButton
          icon={Layers}
          label="Onion skin"
          title="Onion skin: lay the frames over each other (O)"
          pressed={film.isOnion.value}
          onClick={flipOnion}
        >
          Onion skin
        </IconButton>
        <Separator />
        <select
          aria-label="The area to trace and save"
          title="The area to trace and save. Drag over the picture to draw one."
          value={film.regionId.value}
          onChange={({ currentTarget }) => {
            film.regionId.value = currentTarget.value;
          }}
        >
          {film.regions.value.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        <Save store={store} film={film} />
        <IconButton icon={X} label="Close the film" onClick={close} />
      </Toolbar>
      {film.notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      <div class="fill film-body">
        <Picture film={film} />
        {!isWhole && <Traces film={film} />}
      </div>
      {isWhole && (
        <p class="muted film-hint">
          Drag a box around what moves to name its curve, or to save that part.
        </p>
      )}
    </section>
  );
}
