/**
 * Starts all that needs only the DOM to see motion. It runs here rather than beside the hooks, so
 * that the page cannot change the functions that it calls.
 */

import { watchCauses } from './causes';
import { servePoses } from './commands/film/pose';
import { serveTrigger } from './commands/film/trigger';
import { isInShield } from './commands/picking/shield';
import { servePointing } from './commands/pointing';
import { serveSources } from './commands/sources';
import type { Inspection } from './inspection';
import { watchBrowserAnimations } from './motion/browser-animations';
import { watchFrames } from './motion/frame-loop';
import { findHandedCanvases } from './motion/observations/handed-canvases';
import { watchScriptedScrolls } from './motion/scripted-scrolls';
import { serveScrubbing } from './motion/scrubbing';
import { suspendSnapping } from './motion/snapping';
import { createTargets } from './motion/targets';

export function startWatchers(inspection: Inspection): void {
  if (isInShield()) return;
  const targets = createTargets();
  servePointing(inspection, targets);
  serveSources(inspection, targets);
  // After the picker, so that a click which it takes is no input.
  const causes = watchCauses(inspection);
  const browserAnimations = watchBrowserAnimations(inspection, targets, causes);
  const { unheard } = watchFrames(inspection, targets, causes);
  serveScrubbing(inspection, targets, browserAnimations, unheard);
  suspendSnapping(inspection);
  servePoses(inspection, targets);
  serveTrigger(inspection);
  watchScriptedScrolls(inspection, targets, causes);
  findHandedCanvases(inspection);
}
