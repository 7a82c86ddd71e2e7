/** What moves in the chosen area, read from the pixels: a curve for each way in which it changes. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatMs, formatNumber } from '../../../core/base/format';
import { clamp } from '../../../core/base/numbers';
import { designCurve } from '../../../core/motion/curves/design';
import type { Trace } from '../../../core/motion/tracing';
import { Scroller } from '../../kit/scroller';
import { Graph, GraphPlayhead } from '../curves/graph';
import { rangeOf } from '../curves/plot';
import type { ShownFilm } from './shown-film';
import { useFilmJob } from './use-film-job';

const CHANNELS: Record<Trace['channel'], string> = {
  x: 'Across',
  y: 'Up and down',
  size: 'Size',
  opacity: 'Opacity',
};

function detailOf({ fit, base, partial }: Trace): string {
  if (!fit) return 'No curve fits it.';
  const { dampingRatio, name, error } = fit;
  return [
    dampingRatio !== undefined && `Damping ratio ${formatNumber(dampingRatio)}.`,
    name === 'cubic-bezier' && base?.type === 'bezier' && `Handles ${base.handles.join(', ')}.`,
    `It fits with an error of ${formatNumber(error * 100)}%.`,
    partial && 'Only part of the motion was seen.',
  ]
    .filter(Boolean)
    .join(' ');
}

function TraceGraph({ film, trace }: { film: ShownFilm; trace: Trace }): VNode {
  const { channel, samples, startMs, durationMs, fit, base } = trace;
  const curve = useMemo(() => base && designCurve({ base }), [base]);
  const range = useMemo(() => rangeOf(samples.map(([, value]) => value)), [samples]);
  const share = clamp((film.frameAt(film.index.value).timeMs - startMs) / durationMs);
  return (
    <figure class="film-trace">
      <figcaption>
        {CHANNELS[channel]}: <strong>{fit ? `${fit.name}, ` : ''}</strong>
        {formatMs(durationMs)}
      </figcaption>
      <Graph
        label={`${CHANNELS[channel]}: progress over time`}
        range={range}
        curve={curve}
        dots={samples}
        durationMs={durationMs}
      >
        {(plot) => <GraphPlayhead plot={plot} curve={curve ?? (() => Number.NaN)} t={share} />}
      </Graph>
      <span class="muted">{detailOf(trace)}</span>
    </figure>
  );
}

export function Traces({ film }: { film: ShownFilm }): VNode {
  const { output, error } = useFilmJob(film, 'trace', film.region.value.area);
  const traces = output?.traces;
  return (
    <section class="fill film-traces" aria-label="Curves from pixels" aria-live="polite">
      <Scroller>
        {error && <p class="error-text">{error}</p>}
        {!error && !traces && <p class="muted">Tracing what moves here…</p>}
        {traces?.length === 0 && (
          <>
            <h3>Nothing clear moves here</h3>
            <p class="muted">
              Draw a box around the whole path of one moving thing. Its background must not move.
            </p>
          </>
        )}
        {traces?.map((trace) => (
          <TraceGraph key={trace.channel} film={film} trace={trace} />
        ))}
      </Scroller>
    </section>
  );
}
