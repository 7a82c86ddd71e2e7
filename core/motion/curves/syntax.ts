/** jsep's tree for a formula, with the place of each part. */
import jsep from 'jsep';
import { excerpt } from '../../base/excerpt';

const MAX_FORMULA_CHARS = 2000;
const MAX_DEPTH = 100;

export interface Span {
  start: number;
  end: number;
}

/** `start` and `end` mark the characters at fault. */
export class FormulaError extends Error implements Span {
  readonly start: number;
  readonly end: number;
  constructor(message: string, { start, end }: Span) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

/** jsep exports its class, but has no type for it. */
interface Parser {
  index: number;
  expr: string;
  parse(): jsep.Expression;
  gobbleSpaces(): void;
  gobbleToken(): jsep.Expression | false;
  gobbleBinaryOp(): string | false;
  throwError(message: string): never;
}
const { Jsep } = jsep as unknown as { Jsep: new (source: string) => Parser };

const tokenSpans = new WeakMap<jsep.Expression, Span>();

/** A subclass, since jsep's hooks and operators are shared with every other user in the process. */
class FormulaParser extends Jsep {
  private depth = 0;

  override gobbleToken(): jsep.Expression | false {
    if (++this.depth > MAX_DEPTH) this.throwError('This is nested too deeply');
    this.gobbleSpaces();
    const start = this.index;
    const node = super.gobbleToken();
    if (node) tokenSpans.set(node, { start, end: this.expr.slice(0, this.index).trimEnd().length });
    this.depth--;
    return node;
  }

  override gobbleBinaryOp(): string | false {
    const operator = super.gobbleBinaryOp();
    return operator === '^' ? '**' : operator;
  }

  override throwError(message: string): never {
    const start = Math.min(this.index, this.expr.length);
    const plain = message.startsWith('Variable names')
      ? 'An operator, such as *, is missing before this'
      : message.replace('missing unaryOp argument', 'Expected expression after the sign');
    throw new FormulaError(`${excerpt(plain, 120)}.`, { start, end: start + 1 });
  }
}

export function spanOf(given: jsep.Expression): Span {
  const node = given as jsep.CoreExpression;
  const edge = (part: jsep.Expression, side: keyof Span): number => spanOf(part)[side];
  const span = tokenSpans.get(node);
  if (span) return span;
  if (node.type === 'BinaryExpression') {
    return { start: edge(node.left, 'start'), end: edge(node.right, 'end') };
  }
  if (node.type === 'ConditionalExpression') {
    return { start: edge(node.test, 'start'), end: edge(node.alternate, 'end') };
  }
  return { start: 0, end: 1 };
}

/** Throws a `FormulaError`. */
export function readSyntax(source: string): jsep.Expression {
  if (source.length <= MAX_FORMULA_CHARS) return new FormulaParser(source).parse();
  throw new FormulaError(`A formula has at most ${MAX_FORMULA_CHARS} characters.`, {
    start: MAX_FORMULA_CHARS,
    end: source.length,
  });
}
