import type { VNode } from 'preact';
import { stackFrames } from '../../../core/network/requests/stack';
import { nameOf } from '../../../core/network/requests/summary';
import { EmptyState } from '../../kit/empty-state';
import { LinkButton } from '../../kit/link-button';
import { Scroller } from '../../kit/scroller';
import { SourceOf } from '../sources/source-of';
import type { TabProps } from './tab';

export function InitiatorTab({ store, request }: TabProps): VNode {
  const frames = stackFrames(request.stack);
  // A file's sources are not those of the inspected page.
  const openSource = request.imported ? undefined : store.devtools.openSource;
  if (frames.length === 0) {
    return (
      <EmptyState title="No script is known to have made this request">
        A call stack is recorded for requests that a page’s own scripts make, but not for workers,
        or for the files that a document loads.
      </EmptyState>
    );
  }
  return (
    <Scroller>
      <SourceOf store={store} record={request} isAsked />
      <dl class="facts net-pairs mono">
        {frames.flatMap(({ functionName, url, line, column }, index) => {
          const place = `${nameOf(url)}:${line}:${column}`;
          return [
            <dt key={`name ${index}`}>{functionName || '(anonymous)'}</dt>,
            <dd key={`place ${index}`} title={url}>
              {openSource ? (
                <LinkButton onClick={() => openSource(url, line, column)}>{place}</LinkButton>
              ) : (
                `${url}:${line}:${column}`
              )}
            </dd>,
          ];
        })}
      </dl>
    </Scroller>
  );
}
