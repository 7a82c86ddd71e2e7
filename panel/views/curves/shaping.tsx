/** The controls that shape the curve: its parameters, the flip, the interval and its times. */
import type { VNode } from 'preact';
import { rounded } from '../../../core/base/numbers';
import type { Handles } from '../../../core/motion/curves/bezier';
import { type Base, shapeOf } from '../../../core/motion/curves/design';
import { readEasing } from '../../../core/motion/curves/easing';
import { FUNCTIONS } from '../../../core/motion/curves/expression';
import { FAMILIES } from '../../../core/motion/curves/families';
import { parseFormula } from '../../../core/motion/curves/formula';
import { LinkButton } from '../../kit/link-button';
import { Chip, Toggle } from '../../kit/toggle';
import { LiveNumberField, Slider, SourceField } from './fields';
import { HANDLE_REACH } from './handles';
import type { Lab } from './lab';

const FORMULA_HINT = `Use t, pi, e, + - * / % ^, a < b ? c : d, and ${[...FUNCTIONS.keys()].join(', ')}.`;
const LEAST_INTERVAL = 0.01;

function FamilyControls({ lab, base }: { lab: Lab; base: Base & { type: 'family' } }): VNode {
  const { parameters, presets, solve } = FAMILIES[base.family];
  const { note } = solve(base.values);
  return (
    <>
      {presets && (
        <div class="lab-row">
          {Object.entries(presets).map(([name, values]) => (
            <Chip
              key={name}
              label={name}
              checked={Object.entries(values).every(([key, value]) => base.values[key] === value)}
              onChange={() => lab.setBase({ ...base, values })}
            />
          ))}
        </div>
      )}
      {Object.entries(parameters).map(([key, { initial, ...range }]) => (
        <Slider
          key={`${base.family} ${key}`}
          {...range}
          value={base.values[key] ?? initial}
          onChange={(value) => lab.setBase({ ...base, values: { ...base.values, [key]: value } })}
        />
      ))}
      {note && <p class="muted">{note}.</p>}
    </>
  );
}

function BaseControls({ lab }: { lab: Lab }): VNode | null {
  const { base } = lab.design;
  if (base.type === 'family') return <FamilyControls lab={lab} base={base} />;
  if (base.type === 'formula') {
    const take = (source: string): void => {
      parseFormula(source);
      lab.setBase({ type: 'formula', source });
    };
    return (
      <SourceField
        key="formula"
        label="Formula in t"
        value={base.source}
        hint={FORMULA_HINT}
        onChange={take}
      />
    );
  }
  if (base.type === 'css') {
    const take = (text: string): void => {
      const easing = readEasing(text);
      lab.setBase(
        easing.type === 'cubic-bezier'
          ? { type: 'bezier', handles: easing.handles }
          : { type: 'css', text },
      );
    };
    return (
      <SourceField
        key="css"
        label="CSS easing"
        value={base.text}
        hint="Any steps() or linear()."
        onChange={take}
      />
    );
  }
  const shape = shapeOf(base);
  if (shape.type !== 'bezier') return null;
  return (
    <>
      {['x1', 'y1', 'x2', 'y2'].map((label, index) => (
        <Slider
          key={label}
          label={label}
          value={shape.handles[index] as number}
          min={index % 2 ? HANDLE_REACH[0] : 0}
          max={index % 2 ? HANDLE_REACH[1] : 1}
          step={0.005}
          onChange={(value) =>
            lab.setBase({ type: 'bezier', handles: shape.handles.with(index, value) as Handles })
          }
        />
      ))}
    </>
  );
}

export function Shaping({ lab }: { lab: Lab }): VNode {
  const { design } = lab;
  const { interval } = design;
  const shape = shapeOf(design.base);
  const confine = (begin: number, end: number): void =>
    lab.setDesign({ ...design, interval: [rounded(begin), rounded(end)] });
  return (
    <>
      <BaseControls lab={lab} />
      <div class="lab-row">
        <Toggle
          label="Flipped"
          title="1 − f(1 − t)"
          checked={!!design.flipped}
          onChange={(flipped) => lab.setDesign({ ...design, flipped })}
        />
        <Toggle
          label="Interval"
          title="Move during only a part of the duration, as in a stagger"
          checked={!!interval}
          onChange={(on) => lab.setDesign({ ...design, interval: on ? [0.2, 0.8] : undefined })}
        />
        {shape.type === 'formula' && design.base.type !== 'formula' && (
          <LinkButton onClick={() => lab.setBase(shape)}>Edit as a formula</LinkButton>
        )}
      </div>
      {interval && (
        <>
          <Slider
            label="Begin"
            {...{ value: interval[0], min: 0, max: 1 - LEAST_INTERVAL, step: 0.01 }}
            onChange={(begin) => confine(begin, Math.max(interval[1], begin + LEAST_INTERVAL))}
          />
          <Slider
            label="End"
            {...{ value: interval[1], min: LEAST_INTERVAL, max: 1, step: 0.01 }}
            onChange={(end) => confine(Math.min(interval[0], end - LEAST_INTERVAL), end)}
          />
        </>
      )}
    </>
  );
}

const MAX_TIME_MS = 600_000;

export function Times({ lab }: { lab: Lab }): VNode {
  return (
    <div class="lab-row">
      <span>Duration</span>
      <LiveNumberField
        label="Duration in milliseconds"
        value={lab.durationMs}
        min={1}
        max={MAX_TIME_MS}
        step={1}
        onChange={(durationMs) => lab.change({ durationMs })}
      />
      <span class="muted">ms</span>
      <span class="lab-gap">Delay</span>
      <LiveNumberField
        label="Delay in milliseconds"
        value={lab.delayMs}
        min={-MAX_TIME_MS}
        max={MAX_TIME_MS}
        step={1}
        onChange={(delayMs) => lab.change({ delayMs })}
      />
      <span class="muted">ms</span>
    </div>
  );
}
