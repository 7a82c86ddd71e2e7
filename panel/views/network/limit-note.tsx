import { Info } from 'lucide-preact';
import type { VNode } from 'preact';

/** A quiet line for one of the texts of `limits.ts`. */
export function LimitNote({ text }: { text: string | undefined }): VNode | null {
  if (!text) return null;
  return (
    <p class="net-limit muted">
      <Info size={12} aria-hidden="true" />
      {text}
    </p>
  );
}
