import type { Bodies } from '../../core/records/body';
import type { RequestRecord } from '../../core/records/request';
import type { ViewProps } from '../view';

export interface TabProps extends ViewProps {
  request: RequestRecord;
  /** Unset until they have been read. */
  bodies?: Bodies;
}
