/** What a document can tell of where an animation came from, before any file is read. */

export interface CssRuleClues {
  /** Its selector, or `@keyframes` and the name. */
  head: string;
  /** How many rules before it in its sheet have the same head. */
  nth: number;
  /** Its place among all of its sheet's rules, from 0. */
  index: number;
  cssText: string;
  /** The element has changed since, so it was chosen by its timing. */
  isGuess: boolean;
  /** A sheet has a file, or is the text of a `<style>`, or was built by a script and has neither. */
  sheetUrl?: string;
  sheetText?: string;
  /** The file that a development server made the `<style>` from. */
  sheetName?: string;
}

export interface SourceClues {
  documentUrl: string;
  scriptUrls: string[];
  /** Both come from the page's own world. */
  stack?: string;
  componentStack?: string;
  rule?: CssRuleClues;
  /** The transition, if it is in the element's `style` attribute. */
  inlineStyle?: string;
  /** Sheets of another origin, whose rules the document may not read. */
  unreadSheetUrls?: string[];
}
