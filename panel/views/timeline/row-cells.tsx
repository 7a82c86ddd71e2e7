import {
  ArrowDownUp,
  Blend,
  Braces,
  Brush,
  ChevronDown,
  ChevronRight,
  CornerDownRight,
  Diamond,
  FileText,
  Focus,
  Hand,
  Keyboard,
  Layers2,
  type LucideIcon,
  Mouse,
  MousePointer2,
  MousePointerClick,
  PenTool,
  Repeat,
  Spline,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { joinFacts, lineOf, noteOf } from '../../../core/motion/story/lines';
import type { Motion, StoryNode } from '../../../core/motion/story/nodes';
import { kindOf, synopsisOf } from '../../../core/motion/story/words';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { InputRecord } from '../../../core/protocol/records/input';
import type { Store } from '../../state/store';
import { SlowedTag } from '../clock/true-frames';
import { useCurveName } from '../curves/fits';
import { FindingMark } from '../findings/row-findings';
import { colourOf } from './paint-bars';
import { RevealButton } from './reveal-button';
import type { Row } from './rows';

const KIND_ICONS: Record<AnimationRecord['kind'], LucideIcon> = {
  'css-animation': Diamond,
  'css-transition': Blend,
  'web-animation': Spline,
  'view-transition': Layers2,
  smil: PenTool,
  script: Braces,
};

const INPUT_ICONS: Record<InputRecord['type'], LucideIcon> = {
  click: MousePointerClick,
  key: Keyboard,
  hover: MousePointer2,
  focus: Focus,
  drag: Hand,
  scroll: Mouse,
};
const INDENT_PX = 14;
const MAX_MARKED = 12;

function motionIcon({ canvas, scrollDriven, kind }: AnimationRecord): LucideIcon {
  if (canvas) return Brush;
  return scrollDriven ? Mouse : KIND_ICONS[kind];
}

function iconOf(node: StoryNode): LucideIcon {
  switch (node.type) {
    case 'motion':
      return motionIcon(node.main);
    case 'request':
      return ArrowDownUp;
    case 'repeat':
      return iconOf(node.children[0] as Motion);
    case 'interaction':
      return node.input ? INPUT_ICONS[node.input.type] : FileText;
    case 'loops':
      return Repeat;
    case 'hovers':
      return MousePointer2;
  }
}

function tooltipOf(row: Row, words: string): string {
  if (row.type === 'request') return `${row.item.method} ${row.item.url}`;
  const { node } = row;
  if (node.type === 'interaction') return synopsisOf(node);
  return row.type === 'group' ? words : `${words}\n${kindOf(row.item)} on ${row.item.selector}`;
}

interface Props {
  store: Store;
  row: Row;
  onFold(): void;
}

/** The fold's arrow, or one that says that the row follows from the one above it. */
function Gutter({ row: { unfolded, level = 1, node }, onFold }: Omit<Props, 'store'>): VNode {
  if (unfolded === undefined) {
    const follows = level > 1 && /^(interaction|request)$/.test(node.parent?.type ?? '');
    return (
      <span class="fold muted">{follows && <CornerDownRight size={11} aria-hidden="true" />}</span>
    );
  }
  const Arrow = unfolded ? ChevronDown : ChevronRight;
  return (
    <button
      type="button"
      class="icon-button fold"
      tabIndex={-1}
      aria-label={unfolded ? 'Fold' : 'Unfold'}
      onDblClick={(event) => event.stopPropagation()}
      onClick={(event) => {
        event.stopPropagation();
        onFold();
      }}
    >
      <Arrow size={13} aria-hidden="true" />
    </button>
  );
}

/** The name, and the bar in words. The bar itself is on the canvas over the rows. */
export function Cells({ store, row, onFold }: Props): VNode {
  const { node, level = 1 } = row;
  const { moment, doubt, name, facts } = lineOf(node, useCurveName, store.profile.hasManyServers);
  const note = noteOf(node, row.unfolded === false);
  const Icon = iconOf(node);
  const cell = { role: 'gridcell' } as const;
  const isMarked = node.type === 'motion' || (node.type === 'repeat' && !row.unfolded);
  const marked = isMarked ? node.members.slice(0, MAX_MARKED) : [];
  return (
    <>
      <div
        {...cell}
        class="timeline-name"
        title={tooltipOf(row, `${name}\n${note}`)}
        style={{ paddingLeft: `${2 + (level - 1) * INDENT_PX}px` }}
      >
        <Gutter row={row} onFold={onFold} />
        <Icon size={13} aria-hidden="true" style={{ color: `var(--${colourOf(row)})` }} />
        {doubt && (
          <i class="probably muted" title="This cause was guessed from timing">
            {doubt}{' '}
          </i>
        )}
        <span class="row-name ellipsis">{name}</span>{' '}
        <span class="row-note ellipsis muted">{note}</span>
        {marked.some(({ slowed }) => slowed) && <SlowedTag store={store} />}
        {row.type === 'animation' && <RevealButton store={store} record={row.item} tabIndex={-1} />}
        {marked.map((record) => (
          <FindingMark key={record.id} store={store} record={record} />
        ))}
      </div>
      <div {...cell} class="row-summary visually-hidden">
        {row.type === 'animation' && `${kindOf(row.item)}, `}
        at {moment}, {joinFacts(facts)}
      </div>
    </>
  );
}

/** A scroll leaves a row's own cells as they are. */
export function RowCells(props: Props): VNode {
  const { row } = props;
  return useMemo(() => <Cells {...props} />, [row.type === 'group' ? props : row.node, row.level]);
}
