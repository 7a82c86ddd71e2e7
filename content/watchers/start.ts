/**
 * Starts all that needs only the DOM to see motion. It runs here rather than beside the hooks, so
 * that the page cannot change the functions that it calls.
 */

import { watchBrowserAnimations } from './browser-animations';
import { watchCauses } from './causes';
import { servePoses } from './film/pose';
import { serveTrigger } from './film/trigger';
import { watchFrames } from './frame-loop';
import type { Inspection } from './inspection';
import { findHandedCanvases } from './observations/handed-canvases';
import { isInShield } from './picking/shield';
import { servePointing } from './pointing';
import { watchScriptedScrolls } from './scripted-scrolls';
import { serveScrubbing } from './scrubbing';
import { suspendSnapping } from './snapping';
import { serveSources } from './sources';
import { createTargets } from './targets';

export function startWatchers(inspection: Inspection): void {
  if (isInShield()) return;
  const targets = createTargets();
  const highlights = servePointing(inspection, targets);
  serveSources(inspection, targets);
  // After the picker, so that a click which it takes is no input.
  const causes = watchCauses(inspection);
  const browserAnimations = watchBrowserAnimations(inspection, targets, causes, highlights);
  const { unheard } = watchFrames(inspection, targets, causes);
  serveScrubbing(inspection, targets, browserAnimations, unheard);
  suspendSnapping(inspection);
  servePoses(inspection, targets);
  serveTrigger(inspection);
  watchScriptedScrolls(inspection, targets, causes);
  findHandedCanvases(inspection);
}
