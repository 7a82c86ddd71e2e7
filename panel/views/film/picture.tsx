/** The page at one frame, with the chosen area marked. A drag over it draws a box. */
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { type Area, areaOf, unionOf } from '../../../core/motion/film/area';
import { CLICK_SLACK_PX, drag } from '../../kit/drag';
import { useSize } from '../../kit/use-size';
import { frameText, moveByKey, type ShownFilm } from './shown-film';
import { useFilmJob } from './use-film-job';

const MARGIN_PX = 6;

export function Picture({ film }: { film: ShownFilm }): VNode {
  const room = useRef<HTMLDivElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  const { widthPx, heightPx } = useSize(room);
  const [drawing, setDrawing] = useState<Area | undefined>(undefined);
  const { size, scale } = film.footage;
  const isOnion = film.isOnion.value;
  const onion = useFilmJob(film, 'onion', isOnion ? film.viewport.area : undefined);
  const skin = onion.output?.files[0];
  const fitting = Math.min(
    (widthPx - 2 * MARGIN_PX) / size.width,
    (heightPx - 2 * MARGIN_PX) / size.height,
  );
  const zoom = Math.max(0, Math.min(fitting, 1 / scale));
  const placed = ({ x, y, width, height }: Area): Record<string, string> => ({
    left: `${x * zoom}px`,
    top: `${y * zoom}px`,
    width: `${width * zoom}px`,
    height: `${height * zoom}px`,
  });

  function drawBox(down: PointerEvent): void {
    const { left, top } = (sheet.current as HTMLElement).getBoundingClientRect();
    const pointOf = ({ clientX, clientY }: PointerEvent): Area => ({
      x: clientX - left,
      y: clientY - top,
      width: 0,
      height: 0,
    });
    let area: Area | undefined;
    const move = (event: PointerEvent): void => {
      area = areaOf(unionOf(pointOf(down), pointOf(event)), 1 / zoom, size);
      setDrawing(area);
    };
    const end = (): void => {
      setDrawing(undefined);
      if (area) film.drawBox(area);
    };
    drag(down, move, end, CLICK_SLACK_PX);
  }

  const region = film.region.value;
  const marked = drawing ?? (region === film.viewport ? undefined : region.area);
  return (
    <div
      ref={room}
      class="film-picture"
      role="img"
      tabIndex={-1}
      aria-label={`The page at ${frameText(film)}`}
      onPointerDown={drawBox}
      onKeyDown={(event) => moveByKey(film, event)}
    >
      <div
        ref={sheet}
        class="film-page"
        style={{ width: `${size.width * zoom}px`, height: `${size.height * zoom}px` }}
      >
        {skin && <img class="film-onion" alt="" draggable={false} src={film.urlOf(skin)} />}
        <img
          class="film-frame"
          alt=""
          draggable={false}
          src={film.urlOf(film.frameAt(film.index.value).png)}
        />
        {marked && <div class="film-box" style={placed(marked)} />}
      </div>
      {isOnion && !skin && (
        <span class="film-working" role="status">
          {onion.error ?? 'Laying the frames over each other…'}
        </span>
      )}
    </div>
  );
}
