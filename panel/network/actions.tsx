/** What can be done with a request: copy it, send it again, or make a rule of it. */
import { Copy, Pencil, Repeat, WandSparkles } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Exchange } from '../../core/records/tables';
import { asCurl } from '../../core/requests/curl';
import { asSent, forPage, missingPayload } from '../../core/requests/outgoing';
import { asDart, asFetch } from '../../core/requests/snippets';
import { copyText } from '../kit/clipboard';
import { IconButton } from '../kit/icon-button';
import { Popover } from '../kit/popover';
import { resend } from './resend';
import type { TabProps } from './tab';

const COPIES: [what: string, write: (exchange: Exchange) => string][] = [
  ['as curl (sh, bash, zsh, fish)', (exchange) => asCurl(asSent(exchange))],
  ['as fetch', (exchange) => asFetch(asSent(exchange))],
  ['as Dart', (exchange) => asDart(asSent(exchange))],
];

export function Actions({ store, request, bodies, onEdit }: TabProps & { onEdit(): void }): VNode {
  const exchange = bodies && { request, bodies };
  const sendable = request.kind !== 'websocket' && /^https?:/i.test(request.url);
  const lack = missingPayload(request);

  async function copy(event: MouseEvent, what: string, write: () => string): Promise<void> {
    (event.currentTarget as HTMLElement).closest<HTMLElement>('[popover]')?.hidePopover();
    try {
      await copyText(write());
      store.showNotice(`Copied ${what}.`);
    } catch (error) {
      store.showError(error);
    }
  }

  function replay(): void {
    // What came from a file, or has lost its payload, is looked over before it is sent.
    if (request.imported || lack) onEdit();
    else if (exchange) void resend(store, request.id, () => forPage(exchange));
  }

  return (
    <>
      <Popover icon={Copy} label="Copy">
        <div class="net-menu">
          <button type="button" onClick={(event) => copy(event, 'the URL', () => request.url)}>
            Copy the URL
          </button>
          {COPIES.map(([what, write]) => (
            <button
              key={what}
              type="button"
              disabled={!sendable || !exchange}
              onClick={(event) => exchange && copy(event, what, () => write(exchange))}
            >
              Copy {what}
            </button>
          ))}
          {lack && <p class="muted">{lack}</p>}
        </div>
      </Popover>
      <IconButton icon={Repeat} label="Replay" disabled={!sendable || !exchange} onClick={replay} />
      <IconButton icon={Pencil} label="Edit and resend" disabled={!sendable} onClick={onEdit} />
      <IconButton
        icon={WandSparkles}
        label="Make a rule from it"
        disabled={!sendable}
        onClick={() => store.open({ view: 'rules', fromRequestId: request.id })}
      />
    </>
  );
}
