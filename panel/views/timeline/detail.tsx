/** The pane beside the chart, for the selected row. */
import { ChartSpline, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { nameOf } from '../../../core/motion/story/words';
import { IconButton } from '../../kit/icon-button';
import { Scroller } from '../../kit/scroller';
import { Spacer } from '../../kit/toolbar';
import { CopyAs } from '../curves/copy-as';
import { RequestDetail } from '../network/detail';
import { AnimationDetail } from './animation-detail';
import { GroupDetail } from './group-detail';
import { RevealButton } from './reveal-button';
import type { Row } from './rows';
import { Transport } from './transport';
import type { Timeline } from './use-timeline';

export function Detail({ timeline, row }: { timeline: Timeline; row: Row }): VNode {
  const { store, closeDetail } = timeline;
  const { can } = store.profile;
  if (row.type === 'request') {
    return <RequestDetail store={store} request={row.item} onClose={closeDetail} />;
  }
  return (
    <section
      class="fill timeline-detail"
      aria-label={row.type === 'group' ? 'The selected group' : 'The selected animation'}
    >
      <div class="toolbar detail-title">
        <h2 class="ellipsis">{nameOf(row.node)}</h2>
        <Spacer />
        {row.type === 'animation' && <CopyAs record={row.item} />}
        {row.type === 'animation' && <RevealButton store={store} record={row.item} />}
        {row.type === 'animation' && !row.item.canvas && can.animations && (
          <IconButton
            icon={ChartSpline}
            label="Open in the curve lab"
            onClick={() => store.open({ view: 'curves', animationId: row.item.id })}
          />
        )}
        <IconButton icon={X} label="Close the details" onClick={closeDetail} />
      </div>
      {can.clock && <Transport timeline={timeline} />}
      <Scroller>
        {row.type === 'group' ? (
          <GroupDetail timeline={timeline} group={row.item} />
        ) : (
          <AnimationDetail timeline={timeline} record={row.item} motion={row.node} />
        )}
      </Scroller>
    </section>
  );
}
