export interface Component {
  name?: string;
  /** Where it makes the element, printed as a stack. */
  stack?: string;
}
