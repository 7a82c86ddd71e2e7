import type { Bodies } from '../../../core/protocol/records/body';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { ViewProps } from '../view';

export interface TabProps extends ViewProps {
  request: RequestRecord;
  /** Unset until they have been read. */
  bodies?: Bodies;
}
