import { correction, generate } from 'lean-qr';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

/** The blank border that a scanner needs, in modules. */
const QUIET = 4;
const MODULE_PX = 4;

/** Black on white in both themes, since some scanners read no other. */
export function QrCode({ text, label }: { text: string; label: string }): VNode {
  const { side, path } = useMemo(() => {
    const code = generate(text, { minCorrectionLevel: correction.M });
    let squares = '';
    for (let y = 0; y < code.size; y++) {
      for (let x = 0; x < code.size; x++) {
        if (code.get(x, y)) squares += `M${x + QUIET} ${y + QUIET}h1v1h-1z`;
      }
    }
    return { side: code.size + 2 * QUIET, path: squares };
  }, [text]);
  return (
    <svg
      class="qr-code"
      role="img"
      aria-label={label}
      viewBox={`0 0 ${side} ${side}`}
      width={side * MODULE_PX}
      height={side * MODULE_PX}
      shape-rendering="crispEdges"
    >
      <rect width={side} height={side} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
