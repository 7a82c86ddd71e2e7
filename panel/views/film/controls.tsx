/** The buttons that start a film. */
import './film.css';
import { Clapperboard, Film } from 'lucide-preact';
import type { VNode } from 'preact';
import { formatCount } from '../../../core/base/format';
import { MAX_FILM_FPS, MAX_FILM_FRAMES, MAX_FILM_PIXELS } from '../../../core/base/limits';
import { frameCountOf, type Plan } from '../../../core/motion/film/plan';
import { IconButton } from '../../kit/icon-button';
import { NumberField } from '../../kit/number-field';
import { Popover } from '../../kit/popover';
import { sheetAround } from '../../kit/sheet';
import { useKeys } from '../../kit/use-keys';
import type { ViewProps } from '../view';
import { armCatch, filmStretch } from './catch';
import { filmingOf, IS_FIREFOX } from './filming';

const CHROME_PICTURES_A_SECOND = 2;

function Stretch({ store }: ViewProps): VNode {
  const plan = store.remember<Plan>('film.plan', { durationMs: 1000, fps: 30 });
  const count = frameCountOf(plan.value);
  const field = (name: keyof Plan, label: string, max: number): VNode => (
    <NumberField
      label={label}
      value={plan.value[name]}
      min={1}
      max={max}
      onCommit={(value) => {
        plan.value = { ...plan.value, [name]: value };
      }}
      onRefuse={store.showError}
    />
  );

  function start(event: MouseEvent): void {
    sheetAround(event)?.hidePopover();
    void filmStretch(store, plan.value);
  }

  return (
    <div class="film-sheet">
      <div>
        Film the next {field('durationMs', 'The film’s length in ms', MAX_FILM_FRAMES * 1000)} ms,
        at {field('fps', 'Frames a second', MAX_FILM_FPS)} frames a second
      </div>
      <p class="muted">
        {formatCount(count, 'frame')}
        {IS_FIREFOX ? '' : `, which take Chrome ${Math.ceil(count / CHROME_PICTURES_A_SECOND)} s`}.
        A film has at most {formatCount(MAX_FILM_FRAMES, 'frame')}, and {MAX_FILM_PIXELS / 1e6}{' '}
        million pixels in all.
      </p>
      <button type="button" class="primary" disabled={!!filmingOf(store).value} onClick={start}>
        Start filming
      </button>
    </div>
  );
}

export function CatchButton({ store }: ViewProps): VNode {
  const filming = filmingOf(store).value;
  const toggle = (): unknown => (filming ? filming.cancel() : armCatch(store));
  useKeys({ c: toggle });
  return (
    <IconButton
      icon={Clapperboard}
      label="Catch"
      title="Catch: film what your next click or key in the page causes, frame by frame (C)"
      pressed={!!filming}
      onClick={toggle}
    >
      <span class="roomy">Catch</span>
    </IconButton>
  );
}

export function StretchButton({ store }: ViewProps): VNode {
  return (
    <Popover icon={Film} label="Film a stretch of time">
      <Stretch store={store} />
    </Popover>
  );
}
