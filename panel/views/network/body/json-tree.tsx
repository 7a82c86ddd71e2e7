import './syntax.css';
import { ChevronDown, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatCount } from '../../../../core/base/format';
import { type JsonIndex, valueAt } from '../../../../core/network/requests/json-index';
import {
  contentOf,
  type JsonRow,
  jsonRows,
  jsonTypeOf,
  labelOf,
  previewOf,
} from '../../../../core/network/requests/json-tree';
import { CodeBlock } from '../../../kit/code-block';
import { CopyButton } from '../../../kit/copy-button';
import { VirtualList } from '../../../kit/virtual-list';
import { Marked } from '../marked';
import { isLong, LongText } from './long-text';

interface Props {
  text: string;
  index: JsonIndex;
}

const INDENT_PX = 14;

function Summary({ text, index, row: { number, open } }: Props & { row: JsonRow }): VNode {
  const value = valueAt(index, number);
  const type = jsonTypeOf(text, value);
  return (
    <span class={`ellipsis ${type === 'array' || type === 'object' ? 'muted' : `syntax-${type}`}`}>
      {open !== undefined &&
        `(${formatCount(value.childCount, type === 'array' ? 'item' : 'key')}) `}
      {!open && <Marked text={previewOf(text, value)} />}
    </span>
  );
}

function Row({ text, index, row, onToggle }: Props & { row: JsonRow; onToggle(): void }): VNode {
  const { depth, open, range } = row;
  const label = labelOf(text, index, row);
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    // biome-ignore lint/a11y: a virtual list cannot be a <table>, and the list hears the keys
    <div
      role="gridcell"
      class="net-json-row"
      style={{ paddingLeft: `${4 + depth * INDENT_PX}px` }}
      onClick={onToggle}
    >
      <span class="net-chevron">
        {open !== undefined && <Chevron size={12} aria-hidden="true" />}
      </span>
      {range && <span class="muted">{label}</span>}
      {!range && label !== undefined && (
        <span class="net-key syntax-property ellipsis">
          <Marked text={label} />:
        </span>
      )}
      {!range && <Summary text={text} index={index} row={row} />}
    </div>
  );
}

function WholeValue({ text, index, number }: Props & { number: number }): VNode {
  const content = useMemo(() => contentOf(text, valueAt(index, number)), [index, number]);
  return (
    <div class="net-value">
      {isLong(content) ? (
        <div class="code-block">
          <LongText key={number} text={content} />
          <CopyButton label="Copy the value" text={content} />
        </div>
      ) : (
        <CodeBlock label="the value" code={content} />
      )}
    </div>
  );
}

export function JsonTree({ text, index }: Props): VNode {
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [selectedKey, setSelectedKey] = useState<string | undefined>(undefined);
  const rows = useMemo(() => jsonRows(index, toggled), [index, toggled]);
  const selectedAt = rows.findIndex(({ key }) => key === selectedKey);
  const selected = rows[selectedAt];

  function select(row: JsonRow | undefined): void {
    if (row) setSelectedKey(row.key);
  }

  function toggle({ key, open }: JsonRow): void {
    if (open !== undefined) setToggled(new Map(toggled).set(key, !open));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const opening = { ArrowRight: true, ArrowLeft: false }[event.key];
    if (opening === undefined || !selected) return;
    event.preventDefault();
    if (selected.open === !opening) toggle(selected);
    else if (!opening)
      select(rows.slice(0, selectedAt).findLast(({ depth }) => depth < selected.depth));
    else if (selected.open) select(rows[selectedAt + 1]);
  }

  return (
    <>
      <VirtualList<JsonRow>
        kind="treegrid"
        label="JSON"
        class="net-json mono"
        items={rows}
        rowHeightPx={18}
        keyOf={({ key }) => key}
        selectedKey={selectedKey}
        onSelect={select}
        onKeyDown={onKeyDown}
        rowProps={({ depth, open }) => ({ 'aria-level': depth + 1, 'aria-expanded': open })}
        renderRow={(row) => (
          <Row text={text} index={index} row={row} onToggle={() => toggle(row)} />
        )}
      />
      {selected && selected.open === undefined && (
        <WholeValue text={text} index={index} number={selected.number} />
      )}
    </>
  );
}
