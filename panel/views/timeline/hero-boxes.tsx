import type { VNode } from 'preact';
import { formatNumber } from '../../../core/base/format';
import type { Box } from '../../../core/protocol/records/animation';
import { Facts } from '../../kit/facts';

function inWords(box: Box | undefined): string {
  if (!box) return 'Not in the page';
  const [x, y, width, height] = [box.x, box.y, box.width, box.height].map((px) =>
    formatNumber(px, 1),
  );
  return `${width} × ${height} at ${x}, ${y}`;
}

/** A view transition's element before and after, drawn to scale. */
export function HeroBoxes({ from, to }: { from?: Box; to?: Box }): VNode {
  const boxes = [from, to].filter((box) => box !== undefined);
  const left = Math.min(...boxes.map(({ x }) => x));
  const top = Math.min(...boxes.map(({ y }) => y));
  const width = Math.max(1, ...boxes.map((box) => box.x + box.width - left));
  const height = Math.max(1, ...boxes.map((box) => box.y + box.height - top));
  return (
    <>
      <h3>Boxes</h3>
      <div class="hero-boxes">
        <svg viewBox={`${left} ${top} ${width} ${height}`} aria-hidden="true">
          {to && <rect class="to" {...to} />}
          {from && <rect class="from" {...from} />}
        </svg>
        <Facts facts={{ 'From (dashed)': inWords(from), To: inWords(to) }} />
      </div>
    </>
  );
}
