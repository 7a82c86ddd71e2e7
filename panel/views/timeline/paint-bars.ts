/** Paints the rows' bars, as `layOut` places them. */

import { formatMoment } from '../../../core/base/format';
import { factsOf, joinFacts } from '../../../core/motion/story/lines';
import { isFailure } from '../../../core/network/requests/kinds';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import { ROW_HEIGHT_PX } from '../../kit/virtual-list';
import { useCurveName } from '../curves/fits';
import type { Colour, Surface } from './canvas';
import { type Bar, layOut } from './layout';
import { isQuiet, type Row } from './rows';
import type { Scale } from './viewport';

const KIND_COLOURS: Record<AnimationRecord['kind'], Colour> = {
  'css-animation': 'purple',
  'css-transition': 'teal',
  'web-animation': 'green',
  'view-transition': 'pink',
  smil: 'warning',
  script: 'orange',
};
const TOP_PX = 3;
const BAR_PX = ROW_HEIGHT_PX - 2 * TOP_PX;
const MIDDLE_PX = ROW_HEIGHT_PX / 2;
const LABEL_GAP_PX = 6;

export function colourOf({ type, item }: Row): Colour {
  if (type === 'request') return isFailure(item) ? 'error' : 'blue';
  if (type === 'animation') return KIND_COLOURS[item.kind];
  if (item.type === 'interaction') return isQuiet(item) ? 'muted' : 'text';
  if (item.type !== 'repeat') return 'muted';
  const [first, last] = [item.members[0], item.members.at(-1)];
  return first && first.kind === last?.kind ? KIND_COLOURS[first.kind] : 'muted';
}

type Pen = Surface['pen'];

function paintAnimation(pen: Pen, { whole, activePx, curve, iterationsPx }: Bar): void {
  const [fromPx, toPx] = whole;
  if (activePx > fromPx) {
    pen.fillRect(fromPx, MIDDLE_PX - 3, 1, 7);
    for (let xPx = fromPx; xPx < activePx; xPx += 4) pen.fillRect(xPx, MIDDLE_PX, 2, 1);
  }
  pen.globalAlpha = curve.length > 0 ? 0.13 : 0.45;
  pen.beginPath();
  pen.roundRect(activePx, TOP_PX, toPx - activePx, BAR_PX, 2);
  pen.fill();
  pen.globalAlpha = 0.5;
  for (const xPx of iterationsPx) pen.fillRect(Math.round(xPx), TOP_PX, 1, BAR_PX);
  if (curve.length === 0) return;
  pen.beginPath();
  for (const [xPx, height] of curve) pen.lineTo(xPx, TOP_PX + 1 + (1 - height) * (BAR_PX - 2));
  pen.globalAlpha = 1;
  pen.lineWidth = 1.25;
  pen.lineJoin = 'round';
  pen.stroke();
  pen.lineTo(curve.at(-1)?.[0] ?? toPx, TOP_PX + BAR_PX);
  pen.lineTo(activePx, TOP_PX + BAR_PX);
  pen.globalAlpha = 0.22;
  pen.fill();
}

/** Hollow while it waits, and solid from the response on. */
function paintRequest(pen: Pen, { whole: [fromPx, toPx], activePx }: Bar): void {
  const solidPx = Math.min(activePx, toPx - 2);
  pen.fillRect(solidPx, MIDDLE_PX - 5, toPx - solidPx, 10);
  pen.strokeRect(fromPx + 0.5, MIDDLE_PX - 3.5, solidPx - fromPx, 7);
  pen.globalAlpha = 0.15;
  pen.fillRect(fromPx, MIDDLE_PX - 4, solidPx - fromPx, 8);
}

function paintGroup(pen: Pen, { strands, whole: [startPx, endPx] }: Bar): void {
  if (strands.length === 0) {
    pen.globalAlpha = 0.2;
    pen.fillRect(startPx, MIDDLE_PX - 2, endPx - startPx, 4);
    return;
  }
  const pitchPx = Math.min(4, Math.floor(BAR_PX / strands.length));
  const topPx = Math.round(MIDDLE_PX - (pitchPx * strands.length) / 2);
  pen.globalAlpha = 0.7;
  for (const [index, [fromPx, toPx]] of strands.entries()) {
    pen.fillRect(fromPx, topPx + index * pitchPx, toPx - fromPx, pitchPx - 1);
  }
}

/** A dot for the input, a thin line while the user waits, and a thick one until all is over. */
function paintInteraction(pen: Pen, { whole: [fromPx, toPx], activePx }: Bar): void {
  pen.beginPath();
  if (fromPx >= 0) pen.arc(fromPx, MIDDLE_PX, 3.5, 0, 2 * Math.PI);
  pen.fill();
  pen.globalAlpha = 0.55;
  pen.fillRect(fromPx, MIDDLE_PX - 0.5, activePx - fromPx, 1);
  pen.fillRect(activePx, MIDDLE_PX - 1.5, toPx - activePx, 3);
  if (toPx - fromPx > 5) pen.fillRect(toPx - 1, MIDDLE_PX - 4, 1, 8);
}

const PAINTERS = { animation: paintAnimation, request: paintRequest, group: paintGroup };

/** The text, or as many of its parts from the start as fit. */
function fitting(pen: Pen, text: string, roomPx: number): string {
  const fits = (words: string): boolean => pen.measureText(words).width <= roomPx;
  if (fits(text)) return text;
  const parts = text.replace(/\b(all )?(still )?after /g, '$2').split(' · ');
  while (parts.length > 0 && !fits(parts.join(' · '))) parts.pop();
  return parts.join(' · ');
}

/** After the bar, else before it, else on a plate in its middle, which leaves both ends in sight. */
function paintLabel({ pen, colours, widthPx }: Surface, text: string, bar: Bar): void {
  const [fromPx, toPx] = bar.whole;
  const within = (roomPx: number): string => fitting(pen, text, roomPx - 2 * LABEL_GAP_PX);
  const after = within(widthPx - toPx);
  const [before, over] =
    after === text ? ['', ''] : [within(fromPx), within(0.7 * (toPx - fromPx))];
  const shown = [before, over].reduce((a, b) => (b.length > a.length ? b : a), after);
  if (!shown) return;
  const neededPx = pen.measureText(shown).width + 2 * LABEL_GAP_PX;
  let leftPx = shown === after ? toPx : fromPx - neededPx;
  if (shown !== after && shown !== before) {
    leftPx = (fromPx + toPx - neededPx) / 2;
    pen.fillStyle = colours.background;
    pen.beginPath();
    pen.roundRect(leftPx + 2, MIDDLE_PX - 6, neededPx - 4, 12, 3);
    pen.fill();
  }
  pen.fillStyle = colours.muted;
  pen.fillText(shown, leftPx + LABEL_GAP_PX, MIDDLE_PX + 0.5);
}

function paintRow(surface: Surface, row: Row, scale: Scale, nowMs: number): void {
  const { pen, colours, widthPx } = surface;
  const bar = layOut(row, scale, nowMs);
  const summary = joinFacts(factsOf(row.node, useCurveName));
  if (typeof bar === 'string') {
    const moment = formatMoment(row.item.startMs);
    pen.fillStyle = colours.muted;
    pen.textAlign = bar === 'before' ? 'left' : 'right';
    if (bar === 'before') pen.fillText(`‹ ${moment}    ${summary}`, LABEL_GAP_PX, MIDDLE_PX);
    else pen.fillText(`${summary}    ${moment} ›`, widthPx - LABEL_GAP_PX, MIDDLE_PX);
    return;
  }
  pen.fillStyle = pen.strokeStyle = colours[colourOf(row)];
  (row.node.type === 'interaction' ? paintInteraction : PAINTERS[row.type])(pen, bar);
  // What is still to come is faded.
  pen.globalCompositeOperation = 'destination-out';
  pen.globalAlpha = 0.6;
  pen.fillRect(bar.nowPx, 0, bar.whole[1] - bar.nowPx, ROW_HEIGHT_PX);
  pen.globalCompositeOperation = 'source-over';
  pen.globalAlpha = 1;
  paintLabel(surface, summary, bar);
}

export function paintBars(surface: Surface, rows: Row[], scale: Scale, nowMs: number): void {
  for (const [index, row] of rows.entries()) {
    surface.pen.save();
    surface.pen.translate(0, index * ROW_HEIGHT_PX);
    paintRow(surface, row, scale, nowMs);
    surface.pen.restore();
  }
}
