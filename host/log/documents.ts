/** What a log knows of each document that has reported to it. */
export interface DocumentInfo {
  id: string;
  frameId: number;
  url: string;
  origin: string;
  /** The browser's own id for it, while it is prerendered and not yet shown. */
  prerenderId?: string;
  /** The last batch that is in the log. */
  batchNumber: number;
  /** A document numbers its records upwards, so those up to `clearedId` began before a clear. */
  highestId: number;
  clearedId: number;
  late: boolean;
  /** False once it has been left or its frame removed. */
  present: boolean;
}
