import type { Signal } from '@preact/signals';
import { Search } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { FILTER_WORDS } from '../../../core/network/requests/filter';
import { emptyOnEscape, FilterBox } from '../../kit/filter-box';
import { IconButton } from '../../kit/icon-button';
import { Notice } from '../../kit/notice';
import { Chip } from '../../kit/toggle';
import { Separator, Spacer, Toolbar } from '../../kit/toolbar';
import { CATEGORIES, type Category, type Filters } from './filters';

interface Props {
  filters: Signal<Filters>;
  /** Whether the host can tell what a request was made for. */
  hasTypes: boolean;
  refusal?: string;
  searching: boolean;
  /** Buttons at its end. */
  children: ComponentChildren;
}

const CATEGORY_NAMES = Object.keys(CATEGORIES) as Category[];
const SYNTAX = `Text, a /regular expression/, or one of: ${FILTER_WORDS.map((word) => `${word}:`).join(' ')}\nPut a minus sign before a term to hide the requests that match it.`;

export function FilterBar({ filters, hasTypes, refusal, searching, children }: Props): VNode {
  const { text, category, failedOnly, search } = filters.value;
  const names: Category[] = hasTypes ? CATEGORY_NAMES : ['All', 'Sockets'];
  const searchBox = useRef<HTMLInputElement>(null);
  const justOpened = useRef(false);

  function change(changes: Partial<Filters>): void {
    filters.value = { ...filters.value, ...changes };
  }

  useLayoutEffect(() => {
    if (justOpened.current) searchBox.current?.focus();
    justOpened.current = false;
  });

  return (
    <>
      <Toolbar label="Requests">
        <FilterBox
          label="Filter requests"
          value={text}
          onInput={(value) => change({ text: value })}
          title={SYNTAX}
          invalid={refusal !== undefined}
        />
        <IconButton
          icon={Search}
          label="Search in headers and bodies"
          pressed={search !== undefined}
          onClick={() => {
            justOpened.current = true;
            change({ search: search === undefined ? '' : undefined });
          }}
        />
        <span class="net-wide-only">
          <Separator />
          {names.map((name) => (
            <Chip
              key={name}
              label={name}
              checked={name === category}
              onChange={() => change({ category: name })}
            />
          ))}
          <Separator />
        </span>
        <select
          class="net-narrow-only"
          aria-label="Type of request"
          value={category}
          onChange={(event) => change({ category: event.currentTarget.value as Category })}
        >
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <Chip
          label="Failed"
          title="Only requests that did not complete, or that have a status of 400 or more"
          checked={failedOnly}
          onChange={(checked) => change({ failedOnly: checked })}
        />
        <Spacer />
        {children}
      </Toolbar>
      {search !== undefined && (
        <search class="toolbar net-search">
          <input
            ref={searchBox}
            type="search"
            aria-label="Text to find in headers and bodies"
            placeholder="Find in headers and bodies"
            spellcheck={false}
            value={search}
            onInput={(event) => change({ search: event.currentTarget.value })}
            onKeyDown={(event) => emptyOnEscape(event, (value) => change({ search: value }))}
          />
          <output class="muted">{searching && 'Searching…'}</output>
        </search>
      )}
      {refusal && <Notice tone="warning">{refusal}</Notice>}
    </>
  );
}
