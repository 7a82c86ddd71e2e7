import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { IconButton } from './icon-button';

interface Props {
  label: string;
  /** With one, it is an icon button. */
  icon?: LucideIcon;
  accept?: string;
  onFile(file: File): void;
}

export function FilePicker({ label, icon, accept, onFile }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  const pick = (): void => input.current?.click();
  return (
    <>
      {icon ? (
        <IconButton icon={icon} label={label} onClick={pick} />
      ) : (
        <button type="button" onClick={pick}>
          {label}
        </button>
      )}
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        accept={accept}
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onFile(file);
          // Or the same file, picked again, would be no change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
