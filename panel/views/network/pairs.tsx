/** Names and values of a request, with what is searched for marked in them. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { excerpt } from '../../../core/base/excerpt';
import type { Header } from '../../../core/protocol/records/request';
import { LinkButton } from '../../kit/link-button';
import { isLong, LongText } from './body/long-text';
import { Marked } from './marked';

/** A form may have any number of fields, of any length, so they are laid out a page at a time. */
const PAGE = { pairs: 200, chars: 30_000 };
const MAX_NAME_CHARS = 1000;
/** About what the box of a long value lays out. */
const BOX_CHARS = 8000;

function pageEnd(pairs: Header[], start: number): number {
  let chars = 0;
  let end = start;
  for (const [name, value] of pairs.slice(start, start + PAGE.pairs)) {
    if (chars > PAGE.chars) break;
    chars += Math.min(name.length, MAX_NAME_CHARS) + (isLong(value) ? BOX_CHARS : value.length);
    end++;
  }
  return end;
}

export function Pairs({ pairs }: { pairs: Header[] }): VNode {
  const [lastPageStart, setLastPageStart] = useState(0);
  if (pairs.length === 0) return <p class="muted">None.</p>;
  const end = pageEnd(pairs, lastPageStart);
  return (
    <>
      <dl class="facts net-pairs">
        {pairs.slice(0, end).flatMap(([name, value], index) => [
          <dt key={`name ${index}`}>
            <Marked text={excerpt(name, MAX_NAME_CHARS)} />
          </dt>,
          <dd key={`value ${index}`}>
            {isLong(value) ? <LongText text={value} /> : <Marked text={value} />}
          </dd>,
        ])}
      </dl>
      {end < pairs.length && (
        <p>
          <LinkButton onClick={() => setLastPageStart(end)}>Show more</LinkButton>{' '}
          <span class="muted">of the other {(pairs.length - end).toLocaleString('en')}</span>
        </p>
      )}
    </>
  );
}

/** Leaves out each fact that has no value. */
export function MarkedFacts({ facts }: { facts: Record<string, string | undefined> }): VNode {
  return <Pairs pairs={Object.entries(facts).filter((fact): fact is Header => Boolean(fact[1]))} />;
}
