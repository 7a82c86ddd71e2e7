/** Finds a canvas that the page handed over before the inspection began. The hooks hear of later ones. */

import { safely } from '../../../bridge/safely';
import type { Inspection } from '../../inspection';

/** No such context exists, so any other canvas gives null and stays as it was. */
const isHandedOver = (canvas: HTMLCanvasElement): boolean =>
  safely(() => canvas.getContext('none')) === undefined;

export function findHandedCanvases(inspection: Inspection): void {
  const canvases = inspection.roots().flatMap((root) => [...root.querySelectorAll('canvas')]);
  if (!canvases.some((canvas) => canvas instanceof HTMLCanvasElement && isHandedOver(canvas)))
    return;
  const { nextId, timelineMs } = inspection.hooks;
  const record = { id: nextId(), kind: 'worker', startMs: timelineMs(), news: 'canvas' } as const;
  inspection.report('observations', record);
}
