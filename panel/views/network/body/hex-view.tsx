import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { hexLine } from '../../../../core/network/requests/body-format';
import { bodyBytes } from '../../../../core/protocol/body';
import type { Body } from '../../../../core/protocol/records/body';
import { useSize } from '../../../kit/use-size';
import { useVirtualizer } from '../../../kit/use-virtualizer';

const WIDE_LINE_PX = 520;
const LINE_PX = 17;
/** A body may have half a million lines, too many to place one by one. */
const BLOCK_LINES = 32;

export function HexView({ body }: { body: Body }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const perLine = useSize(scroller).widthPx < WIDE_LINE_PX ? 8 : 16;
  const bytes = useMemo(() => bodyBytes(body), [body]);
  const lineCount = Math.ceil(bytes.length / perLine);
  const blocks = useVirtualizer(scroller, {
    count: Math.ceil(lineCount / BLOCK_LINES),
    overscan: 1,
    estimateSize: () => BLOCK_LINES * LINE_PX,
  }).getVirtualItems();
  const firstLine = (blocks[0]?.index ?? 0) * BLOCK_LINES;
  const lines = Array.from(
    { length: Math.min(blocks.length * BLOCK_LINES, lineCount - firstLine) },
    (_, line) => hexLine(bytes, (firstLine + line) * perLine, perLine),
  );
  const style = {
    height: `${lineCount * LINE_PX}px`,
    paddingTop: `${firstLine * LINE_PX}px`,
    lineHeight: `${LINE_PX}px`,
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
    <div ref={scroller} class="scroll net-blocks net-hex" tabIndex={0}>
      <pre style={style}>{lines.join('\n')}</pre>
    </div>
  );
}
