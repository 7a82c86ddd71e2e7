/** What the panel may ask of the browser around it. Outside DevTools, little or none of it is there. */
export interface DevTools {
  /** Selects, in the Elements panel, the element that the page exposes under `token`. */
  revealElement?(token: string, frameUrl?: string): Promise<void>;
  /** Sends an event named `token` at the element that the Elements panel has selected. */
  markSelected?(token: string, frameUrls: string[]): Promise<void>;
  onSelectionChanged?(listener: () => void, signal: AbortSignal): void;
  /** Absent in Firefox, which has no such call. `line` and `column` count from 1. False if DevTools lacks the file. */
  openSource?(url: string, line: number, column?: number): Promise<boolean>;
  /** Call it straight from a click. Absent where the browser lets no DevTools page ask. */
  requestPermission?(): Promise<boolean>;
}
