/** A script with all that it imports, as text. See `scripts/bundles.ts`. */
declare module '*?bundled' {
  const text: string;
  export default text;
}
