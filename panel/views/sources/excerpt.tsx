import type { VNode } from 'preact';

interface Props {
  lines: string[];
  firstLine?: number;
  /** The one to mark. */
  line?: number;
}

export function Excerpt({ lines, firstLine, line }: Props): VNode {
  return (
    <div class="source-lines mono">
      {lines.map((text, index) => {
        const number = firstLine && firstLine + index;
        return (
          <div key={index} aria-current={!!number && number === line}>
            {number && <span class="source-number">{number}</span>}
            <span>{text}</span>
          </div>
        );
      })}
    </div>
  );
}
