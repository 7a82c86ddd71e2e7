/** What a rule did to a request: each thing that it changed, the original beside the result. */
import type { VNode } from 'preact';
import { excerpt } from '../../../core/base/excerpt';
import { asText } from '../../../core/network/requests/body-format';
import { headerLines } from '../../../core/network/requests/headers';
import type { Body } from '../../../core/protocol/records/body';
import type { Header, RequestRecord } from '../../../core/protocol/records/request';
import { LinkButton } from '../../kit/link-button';
import { Scroller } from '../../kit/scroller';
import type { TabProps } from './tab';

const DEEDS: Record<NonNullable<RequestRecord['rule']>['type'], string> = {
  block: 'blocked this request, so it was never sent',
  delay: 'delayed this request',
  mock: 'answered this request, so it never reached a server',
  rewrite: 'rewrote this request',
  break: 'held this request at a breakpoint',
};

const SHOWN_CHARS = 20_000;

type Change = [what: string, original: string | undefined, result: string];

function bodyStart(body: Body | undefined): string | undefined {
  const readable = body && asText(body, '', true);
  if (!readable || !('text' in readable)) return readable && '(binary)';
  return excerpt(readable.text, SHOWN_CHARS);
}

/** Only the headers that differ. */
function headerChange(what: string, original: Header[] | undefined, result: Header[]): Change {
  if (!original) return [what, undefined, ''];
  const without = (headers: Header[], others: Header[]): string =>
    headerLines(
      headers.filter(
        ([name, value]) =>
          !others.some(
            (other) => other[0].toLowerCase() === name.toLowerCase() && other[1] === value,
          ),
      ),
    );
  return [what, without(original, result), without(result, original)];
}

export function RuleTab({ store, request, bodies = {} }: TabProps): VNode {
  const { rule } = request;
  const original = rule?.original ?? {};
  const changes = (
    [
      ['Method', original.method, request.method],
      ['URL', original.url, request.url],
      headerChange('Request headers', original.requestHeaders, request.requestHeaders),
      ['Payload', bodyStart(bodies.originalRequest), bodyStart(bodies.request) ?? ''],
      ['Status', original.status?.toString(), String(request.status)],
      headerChange('Response headers', original.responseHeaders, request.responseHeaders),
      ['Response', bodyStart(bodies.originalResponse), bodyStart(bodies.response) ?? ''],
    ] satisfies Change[]
  ).filter(([, before, after]) => before !== undefined && before !== after);
  return (
    <Scroller>
      <p>
        The rule for <code>{rule?.pattern}</code>{' '}
        {rule?.withheld ? `did not apply. ${rule.withheld}` : `${rule && DEEDS[rule.type]}.`}{' '}
        <LinkButton onClick={() => store.open({ view: 'rules' })}>Open Rules</LinkButton>
      </p>
      {changes.length > 0 && (
        <table class="net-changes">
          <thead>
            <tr>
              <th scope="col">Changed</th>
              <th scope="col">Original</th>
              <th scope="col">Result</th>
            </tr>
          </thead>
          <tbody>
            {changes.map(([what, before, after]) => (
              <tr key={what}>
                <th scope="row">{what}</th>
                <td class="mono">{before || '(none)'}</td>
                <td class="mono">{after || '(none)'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Scroller>
  );
}
