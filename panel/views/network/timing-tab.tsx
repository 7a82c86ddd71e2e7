import type { VNode } from 'preact';
import { formatMs } from '../../../core/base/format';
import { isOpen } from '../../../core/network/requests/kinds';
import { phasesOf } from '../../../core/network/requests/summary';
import type { RequestRecord } from '../../../core/protocol/records/request';
import { Scroller } from '../../kit/scroller';
import { controlsOf } from '../clock/actions';
import { LimitNote } from './limit-note';
import { timingLimit } from './limits';
import { MarkedFacts } from './pairs';
import type { TabProps } from './tab';

interface PhaseBar {
  title: string;
  fromMs: number;
  lengthMs: number;
}

function phaseBarsOf(request: RequestRecord): PhaseBar[] {
  const { blocked, dns, connect, ssl, send, wait, receive } = phasesOf(request);
  const bars: PhaseBar[] = [];
  let atMs = 0;
  function add(title: string, lengthMs: number | undefined): void {
    if (lengthMs === undefined) return;
    bars.push({ title, fromMs: atMs, lengthMs });
    atMs += lengthMs;
  }
  for (const hop of request.wire?.redirects ?? []) add(`Redirect (${hop.status})`, hop.durationMs);
  const redirectedMs = atMs;
  add('Queued', blocked);
  add('DNS lookup', dns);
  add('Connecting', connect);
  // The handshake is the last part of connecting.
  if (ssl) bars.push({ title: 'TLS', fromMs: Math.max(atMs - ssl, 0), lengthMs: ssl });
  add('Sending', send);
  add('Waiting', wait && Math.max(wait - redirectedMs, 0));
  add('Receiving', receive);
  return bars;
}

export function TimingTab({ store, request }: TabProps): VNode {
  const { startEpochMs, startMs, endMs, durationMs } = request;
  const bars = phaseBarsOf(request);
  const wholeMs = Math.max(...bars.map(({ fromMs, lengthMs }) => fromMs + lengthMs), 0.001);
  const percent = (ms: number): string => `${(100 * ms) / wholeMs}%`;
  const total = durationMs === undefined ? 'unknown' : `${formatMs(durationMs)} of real time`;
  const onTimeline = `${formatMs(startMs)}${endMs === undefined ? '' : ` to ${formatMs(endMs)}`}`;
  return (
    <Scroller>
      <div class="net-phases">
        {bars.map(({ title, fromMs, lengthMs }, index) => (
          <div key={index}>
            <span class="muted">{title}</span>
            <span class="net-track">
              <span class="net-bar" style={{ left: percent(fromMs), width: percent(lengthMs) }} />
            </span>
            <span class="numeric">{formatMs(lengthMs)}</span>
          </div>
        ))}
      </div>
      <MarkedFacts
        facts={{
          Total: isOpen(request) ? 'not finished' : total,
          Started: new Date(startEpochMs).toLocaleString(),
          'On the timeline': store.profile.can.clock ? `${onTimeline} of page time` : onTimeline,
        }}
      />
      <LimitNote text={timingLimit(request, controlsOf(store))} />
    </Scroller>
  );
}
