import type { ComponentChildren, ComponentProps, VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  /** Shown while a file is held over it, as in "Drop a HAR file to import it". */
  hint: string;
  /** Called for each file. */
  onFile(file: File): void;
  children: ComponentChildren;
}

/** A flex column that fills its parent. */
export function DropZone({ hint, onFile, children }: Props): VNode {
  const [hovered, setHovered] = useState(false);
  const handlers: ComponentProps<'div'> = {
    onDragOver(event) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovered(true);
    },
    onDragLeave: () => setHovered(false),
    onDrop(event) {
      setHovered(false);
      const files = Array.from(event.dataTransfer?.files ?? []);
      if (files.length > 0) event.preventDefault();
      for (const file of files) onFile(file);
    },
  };
  return (
    <div class="fill drop-zone" {...handlers}>
      {children}
      {hovered && <div class="drop-hint">{hint}</div>}
    </div>
  );
}
