/** Where a record came from, as the panel and the driver are told. */

/** `line` and `column` count from 1. */
export interface Place {
  url: string;
  line: number;
  column?: number;
}

export interface SourceDetails {
  /** The place in the file that the browser loaded, if a source map led away from it. */
  served?: Place;
  /** No file holds it: `url` is the document's, and `line` counts within the style sheet. */
  fileless?: true;
  /** The library whose code or rule it is. */
  library?: string;
  component?: string;
  /** Why the place is missing, or less than exact, as sentences. */
  note?: string;
  /** The lines around the place. Without `firstLine`, it is a rule as the browser prints it. */
  excerpt?: { firstLine?: number; lines: string[] };
}

export interface SourceReport extends SourceDetails {
  place?: Place;
}

export const withNote = (report: SourceReport, note: string): SourceReport => ({
  ...report,
  note: report.note ? `${note} ${report.note}` : note,
});
