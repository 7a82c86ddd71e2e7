export type FindingRule =
  | 'layout-property'
  | 'font-variation'
  | 'endless-unseen'
  | 'reduced-motion'
  | 'too-many'
  | 'long-frame'
  | 'cut-short'
  | 'duplicate-hero';

export interface Finding {
  rule: FindingRule;
  /** What happened. */
  message: string;
  selector?: string;
  /** That element as a person would name it. */
  label?: string;
  /** Why it matters. */
  why: string;
  fix: string;
  /** When it first happened, in page time. */
  startMs: number;
  /** The records that it was found in, oldest first. A skipped view transition has none. */
  animationIds: string[];
  /** For a long frame: those of them that need the main thread, and so stood still. */
  frozenIds?: string[];
}

/** A finding's own words, before it is tied to a record. */
export type Fault = Pick<Finding, 'rule' | 'message' | 'why' | 'fix'>;

export const FINDING_TITLES: Record<FindingRule, string> = {
  'layout-property': 'Animates layout',
  'font-variation': 'Animates a font’s axes',
  'endless-unseen': 'Loops out of sight',
  'reduced-motion': 'Ignores reduced motion',
  'too-many': 'Too many at once',
  'long-frame': 'Dropped frames',
  'cut-short': 'Exit cut short',
  'duplicate-hero': 'View transition skipped',
};
