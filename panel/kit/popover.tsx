import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { IconButton } from './icon-button';
import { placeSheet } from './sheet';

interface Props {
  icon: LucideIcon;
  label: string;
  /** Text beside the icon. */
  text?: string;
  onToggle?(isOpen: boolean): void;
  children: ComponentChildren;
}

/** A button that opens a small sheet under itself. Escape, or a click outside, closes it. */
export function Popover({ icon, label, text, onToggle, children }: Props): VNode {
  const id = useId();
  const sheet = useRef<HTMLDivElement>(null);

  function toggle(event: MouseEvent): void {
    const element = sheet.current;
    // It is opened here, not by the browser, so that it is placed before it is painted.
    event.preventDefault();
    if (!element?.togglePopover()) return;
    const button = (event.currentTarget as HTMLElement).getBoundingClientRect();
    placeSheet(element, { xPx: button.left, yPx: button.bottom + 2 });
    element.focus();
  }

  return (
    <>
      <IconButton icon={icon} label={label} popovertarget={id} onClick={toggle}>
        {text}
      </IconButton>
      <div
        ref={sheet}
        id={id}
        class="popover"
        popover="auto"
        role="dialog"
        aria-label={label}
        tabIndex={-1}
        onBeforeToggle={({ newState }) => onToggle?.(newState === 'open')}
        // DevTools would open its console drawer as well.
        onKeyDown={(event) => event.key === 'Escape' && event.stopPropagation()}
      >
        {children}
      </div>
    </>
  );
}
