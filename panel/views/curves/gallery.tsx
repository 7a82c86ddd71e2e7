/** Every curve as a small graph. They are radio buttons, so the arrow keys walk through them. */
import './gallery.css';
import { Fragment, type VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { CATALOGUE } from '../../../core/motion/curves/catalogue';
import { type Base, designCurve, designLabel } from '../../../core/motion/curves/design';
import { FAMILIES, type FamilyName, initialValues } from '../../../core/motion/curves/families';
import { FIRST_BEZIER, FIRST_FORMULA, type Lab } from './lab';
import { pathOf, plotIn, rangeOf, valuesOf } from './plot';

const TILE = { widthPx: 52, heightPx: 40 };

const SECTIONS: [title: string, bases: Base[]][] = [
  [
    'With parameters',
    [
      ...(Object.keys(FAMILIES) as FamilyName[]).map(
        (family): Base => ({ type: 'family', family, values: initialValues(family) }),
      ),
      FIRST_BEZIER,
      { type: 'formula', source: FIRST_FORMULA },
      { type: 'css', text: 'steps(4)' },
    ],
  ],
  ['Catalogue', [...CATALOGUE.keys()].map((name) => ({ type: 'named', name }))],
];

const keyOf = (base: Base): string => (base.type === 'css' ? 'CSS text' : designLabel({ base }));

function Thumbnail({ base }: { base: Base }): VNode {
  return useMemo(() => {
    const curve = designCurve({ base });
    const plot = plotIn(TILE, rangeOf(valuesOf(curve)), [3, 3, 3, 3]);
    return (
      <svg width={TILE.widthPx} height={TILE.heightPx} aria-hidden="true">
        <path class="graph-grid" d={`M3 ${plot.yPx(0)}H49M3 ${plot.yPx(1)}H49`} />
        <path class="graph-line" d={pathOf(curve, plot)} />
      </svg>
    );
  }, [base]);
}

/** A long name breaks between its words. */
const breakable = (name: string): VNode[] =>
  name.split(/(?<!In)(?=[A-Z][a-z])|(?<=In)(?=[A-NP-Z])/).map((word, index) => (
    <Fragment key={index}>
      {word}
      <wbr />
    </Fragment>
  ));

export function Gallery({ lab }: { lab: Lab }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const chosen = keyOf(lab.design.base);
  useEffect(() => {
    box.current
      ?.querySelector(':checked')
      ?.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [chosen]);
  return useMemo(
    () => (
      <div ref={box} class="lab-gallery" role="radiogroup" aria-label="Curves">
        {SECTIONS.map(([title, bases]) => (
          <Fragment key={title}>
            <h2>{title}</h2>
            {bases.map((base) => (
              <label key={keyOf(base)} class="lab-tile" title={keyOf(base)}>
                <input
                  type="radio"
                  name="curve"
                  class="visually-hidden"
                  value={keyOf(base)}
                  checked={keyOf(base) === chosen}
                  onChange={() =>
                    lab.setBase(base.type === 'formula' ? { ...base, source: lab.formula } : base)
                  }
                />
                <Thumbnail base={base} />
                <span>{breakable(keyOf(base))}</span>
              </label>
            ))}
          </Fragment>
        ))}
      </div>
    ),
    [chosen, lab.formula],
  );
}
