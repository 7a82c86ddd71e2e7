import { MAX_TABLE_RECORDS } from '../../../core/base/limits';
import type { Profile } from '../../state/profile';
import { ClockBar } from '../../views/clock/clock-bar';
import { InspectionEnded, TabNotices } from './notices';
import { RuleLimits } from './rule-limits';

export const TAB_PROFILE: Profile = {
  can: { clock: true, animations: true, initiators: true, anyHeader: false },
  firstView: 'timeline',
  interceptor: 'page',
  maxRecords: MAX_TABLE_RECORDS,
  hasManyServers: false,
  words: {
    fileName: 'page',
    itsRequests: 'this tab’s requests',
    ruledRequests: 'Fetch and XHR calls',
    outOfReach:
      'Rules reach only the page’s own fetch and XHR calls. They do not reach documents, resources, sockets, beacons or a worker’s requests.',
    savedRules: 'This site’s rules',
    noRules: {
      title: 'No rules for this site',
      text: 'A rule mocks, rewrites, delays, blocks or holds this tab’s fetch and XHR calls.',
    },
    scriptedRule: {
      tag: 'Script',
      text: 'A script set this rule, and only that script can change it.',
    },
    gone: 'This inspection has ended.',
    resendsImported: 'The inspected page will send it, and can read what is in it.',
  },
  parts: { Bar: ClockBar, Ended: InspectionEnded, Notices: TabNotices, RuleLimits },
};
