/** What the driver calls in the extension's own page, `extension/driver.html`. */
import type { OpenRequest } from './client';

export interface TabFacts {
  id: number;
  url?: string;
  title?: string;
}

interface DriverCalls {
  /** The tab in front of each window. */
  frontTabs(): Promise<TabFacts[]>;
  /** Gives the connection's number. */
  open(request: OpenRequest): number;
  /** A `ClientCall` in and an `Outcome` out, as JSON: Puppeteer is slow to copy big objects. */
  call(connection: number, callJson: string): Promise<string>;
}

export interface DriverWindow {
  slowscope: DriverCalls;
}
