/** Lists a root's rules in the cascade's order, through imports, conditions, layers and nesting. */
import { headKey } from '../../../../core/motion/sources/css-text';
import type { CssRuleClues } from '../../../../core/protocol/messages/source-clues';
import { safely } from '../../../bridge/safely';
import type { Root } from '../../dom/roots';
import { type Layer, layerIn, weakestFirst } from './layers';

export interface FoundCssRule {
  /** With nested declarations, the rule that they are written in. */
  rule: CSSStyleRule | CSSKeyframesRule;
  style?: CSSStyleDeclaration;
  /** With those of the rules around it worked in. */
  selector: string;
  root: Root;
  sheet: CSSStyleSheet;
  sheetUrl?: string;
  /** Its conditions hold now. */
  isActive: boolean;
  /** A later layer has a higher rank, and a rule in none the highest. */
  layerRank: number;
}

export interface Sheets {
  rules: FoundCssRule[];
  unreadUrls: string[];
}

type Context = Omit<FoundCssRule, 'rule' | 'style' | 'layerRank'> & { layer: Layer };

const MAX_RULE_CHARS = 2000;
const MAX_SELECTOR_CHARS = 4000;
const MAX_SHEET_CHARS = 8_000_000;

const isMet = ({ mediaText }: MediaList): boolean => !mediaText || matchMedia(mediaText).matches;

function nested(outer: string, selector: string): string {
  if (!outer) return selector;
  const parent = `:is(${outer})`;
  const whole = /&|:scope/.test(selector)
    ? selector.replace(/&|:scope/g, () => parent)
    : `${parent} :is(${selector})`;
  return whole.slice(0, MAX_SELECTOR_CHARS);
}

/** `texts` stand in for the sheets that the document may not read, by their URL. */
export function readSheets(roots: Root[], texts: Record<string, string>): Sheets {
  const found: Sheets = { rules: [], unreadUrls: [] };
  const ofRoot: (Omit<FoundCssRule, 'layerRank'> & Context)[] = [];

  const inLayer = (context: Context, name: string): Context => ({
    ...context,
    layer: layerIn(context.layer, name),
  });

  function add(rule: FoundCssRule['rule'], context: Context, style?: CSSStyleDeclaration): void {
    ofRoot.push({ ...context, rule, style });
  }

  function within(rule: CSSRule, context: Context): Context {
    const { isActive, selector } = context;
    if (rule instanceof CSSStyleRule)
      return { ...context, selector: nested(selector, rule.selectorText) };
    if (rule instanceof CSSMediaRule)
      return { ...context, isActive: isActive && isMet(rule.media) };
    if (rule instanceof CSSSupportsRule)
      return { ...context, isActive: isActive && CSS.supports(rule.conditionText) };
    if (rule instanceof CSSLayerBlockRule) return inLayer(context, rule.name);
    const { start } = rule as { start?: string | null };
    return start ? { ...context, selector: nested(selector, start) } : context;
  }

  function readRule(rule: CSSRule, outer: Context, styleRule?: CSSStyleRule): void {
    const context = within(rule, outer);
    const nearest = rule instanceof CSSStyleRule ? rule : styleRule;
    if (rule instanceof CSSKeyframesRule) {
      add(rule, context);
    } else if (rule instanceof CSSImportRule) {
      const { styleSheet, layerName } = rule;
      if (styleSheet) readSheet(styleSheet, layerName === null ? outer : inLayer(outer, layerName));
    } else if (rule instanceof CSSLayerStatementRule) {
      for (const name of rule.nameList) inLayer(outer, name);
    } else {
      const { style, cssRules } = rule as Partial<CSSStyleRule>;
      if (style && nearest) add(nearest, context, style);
      for (const inner of cssRules ?? []) readRule(inner, context, nearest);
    }
  }

  function standIn(url: string): CSSRuleList | undefined {
    if (!Object.hasOwn(texts, url)) return void found.unreadUrls.push(url);
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(texts[url] as string);
    return sheet.cssRules;
  }

  function readSheet(sheet: CSSStyleSheet, outer: Omit<Context, 'sheet'>): void {
    // Firefox gives a constructed sheet its document's address.
    const sheetUrl = ((sheet.ownerNode || sheet.ownerRule) && sheet.href) || undefined;
    const isActive = outer.isActive && !sheet.disabled && isMet(sheet.media);
    const rules = safely(() => sheet.cssRules) ?? (sheetUrl ? standIn(sheetUrl) : undefined);
    for (const rule of rules ?? []) readRule(rule, { ...outer, sheet, sheetUrl, isActive });
  }

  for (const root of roots) {
    const layer: Layer = new Map();
    for (const sheet of [...root.styleSheets, ...adoptedBy(root)]) {
      safely(() => readSheet(sheet, { root, selector: '', isActive: true, layer }));
    }
    const order = weakestFirst(layer);
    for (const each of ofRoot.splice(0)) {
      const layerRank = each.layer === layer ? Number.MAX_SAFE_INTEGER : order.indexOf(each.layer);
      found.rules.push({ ...each, layerRank });
    }
  }
  return found;
}

/** Firefox lets this world read the list only as the page sees it, and then wraps each sheet again. */
function adoptedBy(root: Root): CSSStyleSheet[] {
  const { wrappedJSObject: unwrapped } = root as { wrappedJSObject?: Root };
  const { XPCNativeWrapper: wrap } = globalThis as { XPCNativeWrapper?: <T>(value: T) => T };
  if (!unwrapped || !wrap) return root.adoptedStyleSheets;
  return safely(() => Array.from(unwrapped.adoptedStyleSheets, (sheet) => wrap(sheet))) ?? [];
}

const headOf = (rule: FoundCssRule['rule']): string =>
  rule instanceof CSSKeyframesRule ? `@keyframes ${rule.name}` : rule.selectorText;

export function cluesOfCssRule(
  { rules }: Sheets,
  found: FoundCssRule,
  isGuess: boolean,
): CssRuleClues {
  const { rule, root, sheet, sheetUrl } = found;
  const siblings = rules.filter((each) => each.sheet === sheet && each.root === root);
  const all = [...new Set(siblings.map((each) => each.rule))];
  const index = all.indexOf(rule);
  const head = headOf(rule).slice(0, MAX_SELECTOR_CHARS);
  const key = headKey(head);
  const owner = sheetUrl ? undefined : (sheet.ownerNode as Element | null);
  return {
    head,
    index,
    nth: all.slice(0, index).filter((each) => headKey(headOf(each)) === key).length,
    cssText: rule.cssText.slice(0, MAX_RULE_CHARS),
    isGuess,
    sheetUrl,
    sheetText: owner?.textContent?.slice(0, MAX_SHEET_CHARS),
    sheetName: owner?.getAttribute('data-vite-dev-id') ?? undefined,
  };
}
