import type { ComponentChildren, VNode } from 'preact';

interface Tab<Id extends string> {
  id: Id;
  title: string;
  badge?: ComponentChildren;
}

interface Props<Id extends string> {
  label: string;
  tabs: readonly Tab<Id>[];
  selected: Id | undefined;
  onSelect(id: Id): void;
}

/** The strip alone. Put what it shows in an element with `role="tabpanel"` and a label. */
export function Tabs<Id extends string>({ label, tabs, selected, onSelect }: Props<Id>): VNode {
  function onKeyDown(event: KeyboardEvent, index: number): void {
    const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const wrapped = (to + tabs.length) % tabs.length;
    const buttons = (event.currentTarget as HTMLElement).parentElement?.querySelectorAll('button');
    buttons?.[wrapped]?.focus();
    buttons?.[wrapped]?.click();
  }
  return (
    <div class="tabs" role="tablist" aria-label={label}>
      {tabs.map(({ id, title, badge }, index) => (
        <button
          key={id}
          type="button"
          role="tab"
          data-tab={id}
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          {title}
          {badge}
        </button>
      ))}
    </div>
  );
}
