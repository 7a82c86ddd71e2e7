/** The film under the timeline's rows, on their axis. */
import { Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { clamp } from '../../../core/base/numbers';
import { drag } from '../../kit/drag';
import { IconButton } from '../../kit/icon-button';
import { LinkButton } from '../../kit/link-button';
import { Spacer } from '../../kit/toolbar';
import type { Store } from '../../state/store';
import type { Axis } from '../timeline/axis';
import { selectionOf } from '../timeline/selection';
import { msAt, xAt } from '../timeline/viewport';
import { filmOf, frameText, moveByKey, replaceFilm, type ShownFilm } from './shown-film';
import { tilesOf } from './tiles';

interface Props {
  store: Store;
  axis: Axis;
  trackPx: number;
}

const TILE_HEIGHT_PX = 44;

function Strip({ store, axis, trackPx, film }: Props & { film: ShownFilm }): VNode {
  const track = useRef<HTMLDivElement>(null);
  const { frames, size, startMs } = film.footage;
  const { frameMs } = film;
  const scale = { ...axis.viewport.value, widthPx: trackPx };
  const tilePx = TILE_HEIGHT_PX * clamp(size.width / size.height, 0.5, 2.5);
  const index = film.index.value;

  function open(): void {
    selectionOf(store).value = undefined;
    film.isOpen.value = true;
  }

  function scrub(down: PointerEvent): void {
    if (down.shiftKey || axis.measuring.value) return;
    // The chart would pan.
    down.stopPropagation();
    const leftPx = (track.current as HTMLElement).getBoundingClientRect().left;
    const move = ({ clientX }: PointerEvent): void =>
      film.show((msAt(scale, clientX - leftPx) - startMs) / frameMs);
    move(down);
    // The viewer narrows the track as it opens, so that waits until the pointer is up.
    drag(down, move, open);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!moveByKey(film, event)) return;
    const atMs = startMs + film.index.value * frameMs;
    axis.show({ startMs: atMs, endMs: atMs });
    open();
  }

  function zoomToFilm(): void {
    axis.fit(film.span);
    open();
  }

  useLayoutEffect(() => {
    if (!film.isNew) return;
    film.isNew = false;
    axis.fit(film.span);
    track.current?.focus();
  }, [film]);

  const atPx = xAt(scale, startMs + index * frameMs);
  return (
    <div class="filmstrip">
      <div class="timeline-name">
        <LinkButton title="Zoom to the film" onClick={zoomToFilm}>
          <span class="ellipsis">Film: {film.title}</span>
        </LinkButton>
        <Spacer />
        <IconButton
          icon={Trash2}
          label="Discard the film"
          onClick={() => replaceFilm(store, undefined)}
        />
      </div>
      <div
        ref={track}
        class="filmstrip-track"
        role="slider"
        tabIndex={0}
        aria-label="The film’s frame"
        aria-valuemin={1}
        aria-valuemax={frames.length}
        aria-valuenow={index + 1}
        aria-valuetext={frameText(film)}
        onPointerDown={scrub}
        onKeyDown={onKeyDown}
      >
        {tilesOf({ startMs, frameMs, count: frames.length }, scale, tilePx).map((tile) => (
          <img
            key={tile.index}
            alt=""
            decoding="async"
            draggable={false}
            src={film.urlOf(film.frameAt(tile.index).png)}
            style={{ left: `${tile.xPx}px`, width: `${tile.widthPx}px` }}
          />
        ))}
        <div
          class="filmstrip-frame"
          style={{ left: `${atPx}px`, width: `${(frameMs / scale.spanMs) * trackPx}px` }}
        />
      </div>
      {atPx >= 0 && atPx <= trackPx && (
        <div class="filmstrip-line" style={{ left: `calc(var(--names) + ${atPx}px)` }} />
      )}
    </div>
  );
}

export function Filmstrip(props: Props): VNode | null {
  const film = filmOf(props.store).value;
  return film ? <Strip {...props} film={film} /> : null;
}
