import './sources.css';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import { nameOf } from '../../../core/network/requests/summary';
import type { SourceReport } from '../../../core/protocol/messages/source-report';
import { LinkButton } from '../../kit/link-button';
import type { Store } from '../../state/store';
import { Excerpt } from './excerpt';

interface Props {
  store: Store;
  record: { id: string; imported?: boolean };
  /** Showing it is itself the user's request, as with a tab of its own. */
  isAsked?: boolean;
}

function Found({ store, report }: { store: Store; report: SourceReport }): VNode {
  const { place, served, fileless, library, component, note, excerpt } = report;
  const { openSource } = store.devtools;
  const [isUnopened, setUnopened] = useState(false);
  const name = place && !fileless && `${nameOf(place.url)}:${place.line}`;

  async function open(): Promise<void> {
    // DevTools knows an original file only if it has loaded the map itself.
    for (const each of [place, served]) {
      if (each && (await openSource?.(each.url, each.line, each.column))) return;
    }
    setUnopened(true);
  }

  return (
    <>
      {name && (
        <span class="mono" title={place.url}>
          {openSource ? <LinkButton onClick={open}>{name}</LinkButton> : name}
        </span>
      )}
      {component && (
        <span>
          {name ? ' in' : 'In'} {component}
        </span>
      )}
      {library && <span>, by the library {library}</span>}
      {isUnopened && <span class="muted"> DevTools does not have this file.</span>}
      {excerpt && (!openSource || isUnopened || !excerpt.firstLine) && (
        <Excerpt {...excerpt} line={place?.line} />
      )}
      {note && <div class="muted">{note}</div>}
    </>
  );
}

/** The line that a record came from. Nothing is fetched until the user first asks for one. */
export function SourceOf({ store, record: { id, imported }, isAsked }: Props): VNode | null {
  const wasAsked = store.remember('sources.wasAsked', false);
  const isWanted = !imported && (isAsked || wasAsked.value);
  const [answer, setAnswer] = useState<{ id: string; report: SourceReport } | undefined>(undefined);

  useEffect(() => {
    let isShown = isWanted;
    if (isWanted) {
      void store
        .call({ type: 'sourceOf', id })
        .catch((error) => ({ note: messageOf(error) }))
        .then((report) => isShown && setAnswer({ id, report }));
    }
    return () => {
      isShown = false;
    };
  }, [id, isWanted]);

  function ask(): void {
    wasAsked.value = true;
  }

  // A file's sources are not those of the inspected page.
  if (imported) return null;
  return (
    <div class="source-of" aria-live="polite">
      <span class="muted source-title">Source</span>
      {!isWanted && (
        <LinkButton
          onClick={ask}
          title="Fetches the page’s files and source maps, for this row and those that you select next"
        >
          Find the line
        </LinkButton>
      )}
      {isWanted && answer?.id !== id && <span class="muted">Looking…</span>}
      {answer?.id === id && <Found key={id} store={store} report={answer.report} />}
    </div>
  );
}
