/** Text of any length. Only the blocks of it that are in sight exist. */
import './syntax.css';
import type { VNode } from 'preact';
import { useContext, useEffect, useMemo, useRef } from 'preact/hooks';
import { patternFor } from '../../../../core/network/requests/search';
import { partStarts } from '../../../kit/text-parts';
import { useVirtualizer } from '../../../kit/use-virtualizer';
import { Marked, Sought } from '../marked';
import { COLOURED_KINDS, type Colours } from './colours';

interface Props {
  text: string;
  colours?: Colours;
}

const BLOCK = { chars: 4000, lines: 400 };
const USUAL_BLOCK_PX = 1200;
/** Browsers cut an element short at some 17 million pixels. Blocks grow to their size when seen. */
const MAX_ESTIMATE_PX = 8_000_000;

function colouredRuns(text: string, colours: Colours): VNode[] {
  const runs: VNode[] = [];
  let start = 0;
  for (let end = 1; end <= text.length; end++) {
    const kind = colours[start] ?? 0;
    if (colours[end] === kind && end < text.length) continue;
    const run = <Marked text={text.slice(start, end)} />;
    runs.push(kind === 0 ? run : <span class={`syntax-${COLOURED_KINDS[kind]}`}>{run}</span>);
    start = end;
  }
  return runs;
}

function Block({
  text,
  colours,
  start,
  end,
}: Props & { start: number; end?: number }): VNode | VNode[] {
  return useMemo(() => {
    const own = text.slice(start, end);
    return colours ? colouredRuns(own, colours.subarray(start, end)) : <Marked text={own} />;
  }, [text, colours, start, end]);
}

export function TextView({ text, colours }: Props): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const sought = useContext(Sought);
  const starts = useMemo(() => partStarts(text, BLOCK), [text]);
  const virtualizer = useVirtualizer(scroller, {
    count: starts.length,
    overscan: 1,
    estimateSize: () => Math.min(USUAL_BLOCK_PX, Math.floor(MAX_ESTIMATE_PX / starts.length)),
  });

  // The first match may be in a block that does not exist yet.
  useEffect(() => {
    const foundAt = sought ? text.search(patternFor(sought)) : -1;
    const block = starts.findLastIndex((start) => start <= foundAt);
    if (block > 0) virtualizer.scrollToIndex(block, { align: 'start' });
  }, [sought]);

  const blocks = virtualizer.getVirtualItems();
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
    <div ref={scroller} class="scroll net-blocks" tabIndex={0}>
      <div
        style={{
          height: `${virtualizer.getTotalSize()}px`,
          paddingTop: `${blocks[0]?.start ?? 0}px`,
        }}
      >
        {blocks.map(({ index }) => (
          <pre key={index} ref={virtualizer.measureElement} data-index={index} class="net-text">
            <Block
              text={text}
              colours={colours}
              start={starts[index] ?? 0}
              end={starts[index + 1]}
            />
          </pre>
        ))}
      </div>
    </div>
  );
}
