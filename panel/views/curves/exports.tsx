import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { messageOf } from '../../../core/base/errors';
import type { Design } from '../../../core/motion/curves/design';
import { CSS_TOLERANCE, exportCss } from '../../../core/motion/curves/export/css-easing';
import { exportDart } from '../../../core/motion/curves/export/dart';
import { exportJavaScript } from '../../../core/motion/curves/export/javascript-easing';
import { LANGUAGES } from '../../../core/motion/curves/export/languages';
import { type Take, takeOfDesign } from '../../../core/motion/curves/export/take';
import { CodeBlock } from '../../kit/code-block';
import { Tabs } from '../../kit/tabs';
import type { Lab, LabState } from './lab';

interface Language {
  id: LabState['language'];
  title: string;
  write(take: Take): string;
}

const JAVASCRIPT: Language = {
  id: 'javascript',
  title: 'JavaScript',
  write: ({ design }) => exportJavaScript(design),
};
const TABS: Language[] = [...LANGUAGES, JAVASCRIPT];

/** The curve alone, where it is a short value that has a use by itself. */
function curveAlone(language: Language['id'], design: Design): string | undefined {
  if (language === 'css') return exportCss(design);
  const dart = language === 'dart' ? exportDart(design) : undefined;
  return dart?.includes(';') ? undefined : dart;
}

export function Exports({ lab }: { lab: Lab }): VNode {
  const { design, language, durationMs, delayMs } = lab;
  const { title, write } = TABS.find(({ id }) => id === language) ?? JAVASCRIPT;
  const content = useMemo(() => {
    try {
      const value = curveAlone(language, design);
      const code = write(takeOfDesign(design, durationMs, delayMs));
      return (
        <>
          {value && <CodeBlock code={value} label={`the ${title}`} />}
          <CodeBlock code={code} label={`the ${title}${value ? ' with its duration' : ''}`} />
          {code.includes('linear(') && design.base.type !== 'css' && (
            <p class="muted">
              No Bézier is exact, so these stops follow the curve to within {CSS_TOLERANCE}.
            </p>
          )}
        </>
      );
    } catch (error) {
      return <p class="error-text">{messageOf(error)}</p>;
    }
  }, [design, language, durationMs, delayMs]);
  return (
    <div class="lab-exports">
      <Tabs
        label="Export as"
        tabs={TABS}
        selected={language}
        onSelect={(id) => lab.change({ language: id })}
      />
      <div role="tabpanel" aria-label={`Export as ${title}`}>
        {content}
      </div>
    </div>
  );
}
