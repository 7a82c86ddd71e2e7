import type { VNode } from 'preact';
import { LinkButton } from '../../kit/link-button';
import { Notice } from '../../kit/notice';
import type { ViewProps } from '../view';
import { filmingOf, IS_FIREFOX } from './filming';

export function FilmProgress({ store }: ViewProps): VNode | null {
  const filming = filmingOf(store).value;
  if (!filming || filming.phase === 'starting') return null;
  const { phase, title, doneCount, expectedCount } = filming;
  const actions = (
    <>
      {doneCount > 0 && (
        <LinkButton title="Keep the frames so far" onClick={filming.stop}>
          Stop here
        </LinkButton>
      )}
      <LinkButton onClick={filming.cancel}>Cancel</LinkButton>
    </>
  );
  return (
    <div class="step-progress film-progress">
      <Notice tone={phase === 'hidden' ? 'warning' : 'info'} actions={actions}>
        {phase === 'armed' ? (
          'Click or press a key in the page. All that it causes will be filmed.'
        ) : (
          <>
            Filming: {title}
            <progress aria-label="The film so far" value={doneCount} max={expectedCount || 1} />{' '}
            {doneCount > 0 && (
              <span aria-hidden="true">{`${doneCount} of ${expectedCount}. `}</span>
            )}
            {phase === 'hidden'
              ? 'Waiting: pictures are taken only while the page’s tab is showing.'
              : !IS_FIREFOX && <span class="muted">Chrome allows two pictures a second.</span>}
          </>
        )}
      </Notice>
    </div>
  );
}
