/** The clock's controls, beside the tabs. The whole bar changes colour when the page's speed does. */
import './clock.css';
import { Ban, FastForward, Pause, Play, StepForward, Zap } from 'lucide-preact';
import type { VNode } from 'preact';
import { formatMs, formatNumber } from '../../../core/base/format';
import { MAX_DILATION, MIN_DILATION } from '../../../core/base/limits';
import { type ClockControls, FRAME_MS } from '../../../core/protocol/setting';
import { IconButton } from '../../kit/icon-button';
import { NumberField } from '../../kit/number-field';
import { Chip } from '../../kit/toggle';
import { Separator } from '../../kit/toolbar';
import { useKeys } from '../../kit/use-keys';
import { CatchButton } from '../film/controls';
import type { ViewProps } from '../view';
import { controlsOf, flip, setClock, shiftDilation } from './actions';
import { ClockLimits } from './clock-limits';
import { Options } from './options';
import { ShortcutList } from './shortcut-list';
import { step } from './step';
import { FrameChoice } from './true-frames';

const PRESETS = [1, 2, 5, 10];
const keyOf = (preset: number): string => String(preset % 10);

function statusOf({ paused, pauseOnAnimation, dilation }: ClockControls): string {
  if (paused) return 'Paused';
  if (dilation > 1) return `${formatNumber(dilation)}× slower`;
  if (dilation < 1) return `${formatNumber(1 / dilation)}× faster`;
  return pauseOnAnimation ? 'Will pause' : 'Real time';
}

export function ClockBar({ store }: ViewProps): VNode {
  const controls = controlsOf(store);
  const { paused, dilation } = controls;
  const dilate = (factor: number): unknown => setClock(store, { dilation: factor });
  const { stepMs } = store.settings.value;
  const stepText = formatMs(stepMs);
  useKeys({
    ...Object.fromEntries(PRESETS.map((preset) => [keyOf(preset), () => dilate(preset)])),
    '[': () => shiftDilation(store, 'slower'),
    ']': () => shiftDilation(store, 'faster'),
    p: () => flip(store, 'paused'),
    n: () => flip(store, 'pauseOnAnimation'),
    t: () => flip(store, 'holdFrames'),
    '.': () => step(store, FRAME_MS),
    '>': () => step(store, stepMs),

    '?': () => document.querySelector<HTMLElement>('.shortcuts > button')?.click(),
  });
  return (
    <div
      class="clock-bar"
      role="toolbar"
      aria-label="Clock"
      data-altered={paused || dilation !== 1}
    >
      <IconButton
        icon={paused ? Play : Pause}
        label={paused ? 'Resume' : 'Pause'}
        title={`${paused ? 'Resume' : 'Pause'} the page (P)`}
        onClick={() => flip(store, 'paused')}
      />
      <IconButton
        icon={StepForward}
        label="Step one frame"
        title="Step one frame (.)"
        onClick={() => step(store, FRAME_MS)}
      />
      <IconButton
        icon={FastForward}
        label={`Step ${stepText}`}
        title={`Step ${stepText} (>). Set the time under Options.`}
        onClick={() => step(store, stepMs)}
      >
        <span class="roomy">{stepText}</span>
      </IconButton>
      <IconButton
        icon={Zap}
        label="Pause when the next animation starts"
        title="Pause when the next animation starts (N)"
        pressed={controls.pauseOnAnimation}
        onClick={() => flip(store, 'pauseOnAnimation')}
      />
      <CatchButton store={store} />
      <Separator />
      {PRESETS.map((preset) => (
        <Chip
          key={preset}
          label={`${preset}×`}
          title={`${preset === 1 ? 'Normal speed' : `${preset} times slower`} (${keyOf(preset)})`}
          checked={dilation === preset}
          onChange={() => dilate(preset)}
        />
      ))}
      <NumberField
        label="Dilation"
        value={dilation}
        min={MIN_DILATION}
        max={MAX_DILATION}
        onCommit={dilate}
        onRefuse={store.showError}
      />
      <FrameChoice store={store} />
      <output class="clock-status" aria-label="The page’s speed">
        {statusOf(controls)}
      </output>
      <ClockLimits store={store} />
      <IconButton icon={Ban} label="Clear the log" onClick={() => store.send({ type: 'clear' })} />
      <Options store={store} />
      <ShortcutList />
    </div>
  );
}
