import type { VNode } from 'preact';
import { formatNumber } from '../../../core/base/format';
import { append } from '../../../core/base/maps';
import type { KeyframeRecord } from '../../../core/protocol/records/animation';

const MAX_ROWS = 400;

/** Each property's own keyframes. The easing shapes the way from that keyframe to the next. */
export function Keyframes({ keyframes }: { keyframes: KeyframeRecord[] }): VNode | null {
  const byProperty = new Map<string, KeyframeRecord[]>();
  let rows = 0;
  for (const keyframe of keyframes) {
    for (const property of Object.keys(keyframe.values)) {
      if (++rows <= MAX_ROWS) append(byProperty, property, keyframe);
    }
  }
  if (rows === 0) return null;
  return (
    <>
      <h3>Keyframes</h3>
      <table class="detail-table keyframes mono">
        {[...byProperty].map(([property, stops]) => (
          <tbody key={property}>
            <tr>
              <th scope="rowgroup" colSpan={3}>
                {property}
              </th>
            </tr>
            {stops.map(({ offset, values, easing }, index) => (
              <tr key={index}>
                <td class="numeric muted">{formatNumber(offset * 100, 1)}%</td>
                <td>
                  <Swatch value={values[property] ?? ''} />
                  {values[property]}
                </td>
                <td class="muted">{offset < 1 && easing !== 'linear' && easing}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      {rows > MAX_ROWS && <p class="muted">{rows - MAX_ROWS} more values are not shown.</p>}
    </>
  );
}

function Swatch({ value }: { value: string }): VNode | null {
  const isColour =
    /^(#|rgb|hsl|hwb|(ok)?l(ab|ch)|color\()/.test(value) && CSS.supports('color', value);
  return isColour ? <span class="swatch" style={{ backgroundColor: value }} /> : null;
}
