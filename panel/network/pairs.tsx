/** Names and values of a request, with what is searched for marked in them. */
import type { VNode } from 'preact';
import type { Header } from '../../core/records/request';
import { Marked } from './marked';

/** A form may have any number of fields, and each is two elements. */
const MAX_PAIRS = 1000;

export function Pairs({ pairs }: { pairs: Header[] }): VNode {
  if (pairs.length === 0) return <p class="muted">None.</p>;
  return (
    <>
      <dl class="facts net-pairs">
        {pairs.slice(0, MAX_PAIRS).flatMap(([name, value], index) => [
          <dt key={`name ${index}`}>
            <Marked text={name} />
          </dt>,
          <dd key={`value ${index}`}>
            <Marked text={value} />
          </dd>,
        ])}
      </dl>
      {pairs.length > MAX_PAIRS && <p class="muted">And {pairs.length - MAX_PAIRS} more.</p>}
    </>
  );
}

/** Leaves out each fact that has no value. */
export function MarkedFacts({ facts }: { facts: Record<string, string | undefined> }): VNode {
  return <Pairs pairs={Object.entries(facts).filter((fact): fact is Header => Boolean(fact[1]))} />;
}
