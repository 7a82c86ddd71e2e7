/** Which of the nodes that no input led to are the page's background: loops, tickers and polls. */

import { isDue, type Paced } from '../../base/pace';
import { isFailure, isPageTraffic } from '../../network/requests/kinds';
import { type Cluster, clustersOf, lastOf } from './clusters';
import type { RecordNode } from './nodes';

/** Script-driven motion that has run for this long is not on its way anywhere. */
const ENDLESS_RUN_MS = 5000;
const MIN_BEATS = 4;
const MIN_BEAT_MS = 100;
const BEAT_SLACK = 0.2;

/** A spinner that has been stopped was waiting for something, so it stays beside that. */
function isEndless(node: RecordNode): boolean {
  if (node.type === 'request') return false;
  const { canvas, kind, durationMs, iterations, state, scrollDriven } = node.main;
  if (canvas || scrollDriven || (kind === 'script' && durationMs >= ENDLESS_RUN_MS)) return true;
  return iterations === 'infinite' && (state === 'running' || state === 'paused');
}

function beatKeyOf(node: RecordNode): string {
  if (node.type === 'request') {
    const { documentId, method, url, operationName } = node.request;
    return `${documentId} ${method} ${url.split('?', 1)[0]} ${operationName}`;
  }
  const { documentId, elementId, selector, name } = node.main;
  return `${documentId} ${elementId ?? selector} ${name}`;
}

function keepsBeat(cluster: Cluster<RecordNode>, next: RecordNode): boolean {
  const gapMs = next.startMs - lastOf(cluster).startMs;
  const beatMs = (cluster[1] ?? next).startMs - cluster[0].startMs;
  return gapMs >= MIN_BEAT_MS && Math.abs(gapMs - beatMs) <= BEAT_SLACK * beatMs;
}

/** A poll that fails, or that moves something, is news. So is what a page does as it loads. */
const mayBeat = (node: RecordNode): boolean =>
  node.type === 'motion'
    ? !node.main.cause
    : !node.request.cause &&
      node.children.length === 0 &&
      isPageTraffic(node.request) &&
      !isFailure(node.request);

/** Each sort of node comes oldest first. */
export function* loopsAmong(nodes: readonly RecordNode[]): Paced<Set<RecordNode>> {
  const loops = new Set<RecordNode>();
  const others: RecordNode[] = [];
  for (const node of nodes) {
    if (isEndless(node)) loops.add(node);
    else if (mayBeat(node)) others.push(node);
    if (isDue()) yield;
  }
  for (const cluster of yield* clustersOf(others, beatKeyOf, keepsBeat)) {
    if (cluster.length >= MIN_BEATS) for (const node of cluster) loops.add(node);
    if (isDue()) yield;
  }
  return loops;
}
