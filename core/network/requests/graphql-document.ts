/**
 * Checks text against the grammar of an executable GraphQL document, and names its operations.
 * The page's world uses this file, so it imports nothing. It never throws, even to itself, because
 * the page's debugger could pause there.
 */

/** Deeper brackets could overflow the stack. */
const MAX_DEPTH = 500;
/** A cut can spoil the last few characters, as in the middle of `\u00e9` or `1.5e-3`. */
const SPOILED_CHARS = 6;
const NAME = /^[A-Za-z_]\w*$/;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const STRING = /^"/;
const OPERATION_TYPE = /^(query|mutation|subscription)$/;
/** The grammar allows these as fields, but `{ active: true }` is an object of another language. */
const CONSTANT = /^(true|false|null)$/;

export const isName = (text: string): boolean => NAME.test(text);

/** Where the string that opens at `start` closes, or the end of the text. */
export function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

function closingBlockQuote(text: string, start: number): number {
  let at = text.indexOf('"""', start + 3);
  while (at > 0 && text[at - 1] === '\\') at = text.indexOf('"""', at + 3);
  return at < 0 ? text.length : at;
}

/** After a fault the token is empty, so that every rule stops without reading further. */
class DocumentReader {
  readonly names: string[] = [];
  /** Where the first token that breaks the grammar ends. */
  faultAt: number | undefined;
  readonly #text: string;
  readonly #tokens = /#[^\n\r]*|"""|\.\.\.|-?\d[\w.+-]*|\w+|[^\s,]/g;
  #token = '';
  #tokenEnd = 0;
  #depth = 0;
  /** The present operation has no name, and goes by the next field that is read. */
  #needsName = false;

  constructor(text: string) {
    this.#text = text;
    this.#advance();
    while (this.#token) this.#definition();
  }

  #advance(): void {
    const text = this.#text;
    do {
      const found = this.#tokens.exec(text);
      this.#token = found?.[0] ?? '';
      if (found && STRING.test(found[0])) {
        const close = found[0] === '"' ? closingQuote : closingBlockQuote;
        this.#tokens.lastIndex = close(text, found.index) + found[0].length;
      }
      this.#tokenEnd = found ? this.#tokens.lastIndex : text.length;
    } while (this.#token[0] === '#');
  }

  #fail(): '' {
    this.faultAt ??= this.#tokenEnd;
    this.#token = '';
    return '';
  }

  /** Passes the token and returns it, if it is the wanted one. */
  #take(wanted: string | RegExp): string {
    const token = this.#token;
    if (typeof wanted === 'string' ? token !== wanted : !wanted.test(token)) return '';
    this.#advance();
    return token;
  }

  #need(wanted: string | RegExp): string {
    return this.#take(wanted) || this.#fail();
  }

  /** Reads items between a pair of brackets, if the opening one is next. */
  #group(brackets: string, item: () => void, mayBeEmpty = false): boolean {
    if (!this.#take(brackets.charAt(0))) return false;
    if (++this.#depth > MAX_DEPTH) this.#fail();
    if (!mayBeEmpty) item();
    while (this.#token && this.#token !== brackets[1]) item();
    this.#need(brackets.charAt(1));
    this.#depth--;
    return true;
  }

  #definition(): void {
    let name = '';
    const isFragment = this.#token !== '{' && this.#startsFragment();
    if (isFragment) {
      this.#need(NAME);
      this.#group('()', this.#variable);
      this.#need('on');
      this.#need(NAME);
    } else if (this.#token !== '{') {
      this.#need(OPERATION_TYPE);
      name = this.#take(NAME);
      this.#group('()', this.#variable);
    }
    this.#directives();
    if (name && this.#token === '{') this.names.push(name);
    this.#needsName = !isFragment && !name;
    if (!this.#group('{}', this.#selection)) this.#fail();
  }

  #startsFragment(): boolean {
    if (this.#take(STRING) && this.#token === '{') this.#fail();
    return this.#take('fragment') !== '';
  }

  readonly #variable = (): void => {
    this.#take(STRING);
    this.#need('$');
    this.#need(NAME);
    this.#need(':');
    let lists = 0;
    while (this.#take('[')) lists++;
    this.#need(NAME);
    for (this.#take('!'); lists > 0; lists--) {
      this.#need(']');
      this.#take('!');
    }
    if (this.#take('=')) this.#value();
    this.#directives();
  };

  readonly #selection = (): void => {
    const isSpread = this.#take('...');
    if (isSpread && (this.#token === 'on' || !isName(this.#token))) {
      if (this.#take('on')) this.#need(NAME);
      this.#directives();
      if (!this.#group('{}', this.#selection)) this.#fail();
      return;
    }
    let name = this.#need(NAME);
    if (!isSpread && this.#take(':')) name = this.#need(NAME);
    if (CONSTANT.test(name)) this.#fail();
    else if (name && this.#needsName) this.names.push(name);
    this.#needsName = false;
    this.#group('()', this.#argument);
    this.#directives();
    if (!isSpread) this.#group('{}', this.#selection);
  };

  #directives(): void {
    while (this.#take('@')) {
      this.#need(NAME);
      this.#group('()', this.#argument);
    }
  }

  readonly #argument = (): void => {
    this.#need(NAME);
    this.#need(':');
    this.#value();
  };

  readonly #value = (): void => {
    if (this.#group('[]', this.#value, true) || this.#group('{}', this.#argument, true)) return;
    if (this.#take('$') || !(this.#take(NUMBER) || this.#take(STRING))) this.#need(NAME);
  };
}

/**
 * An operation with no name goes by its first field. Text that is no document gives none. With
 * `mayBeCut`, the start of a document is enough.
 */
export function operationsOfDocument(text: string, mayBeCut: boolean): string[] {
  const { names, faultAt } = new DocumentReader(text);
  const isCut = (at: number): boolean => mayBeCut && at >= text.length - SPOILED_CHARS;
  return faultAt === undefined || isCut(faultAt) ? names : [];
}
