/** Finds a canvas that the page handed over before the inspection began. The hooks hear of later ones. */
import type { Inspection } from '../../inspection';

function isHandedOver(canvas: HTMLCanvasElement): boolean {
  try {
    // No such context exists, so any other canvas gives nothing and stays as it was.
    canvas.getContext('none');
    return false;
  } catch {
    return true;
  }
}

export function findHandedCanvases(inspection: Inspection): void {
  const canvases = inspection.roots().flatMap((root) => [...root.querySelectorAll('canvas')]);
  if (!canvases.some((canvas) => canvas instanceof HTMLCanvasElement && isHandedOver(canvas)))
    return;
  const { nextId, timelineMs } = inspection.hooks;
  const record = { id: nextId(), kind: 'worker', startMs: timelineMs(), news: 'canvas' } as const;
  inspection.report('observations', record);
}
