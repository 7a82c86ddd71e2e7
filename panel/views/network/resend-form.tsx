import type { VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { asText } from '../../../core/network/requests/body-format';
import {
  headerLines,
  parseHeaderLines,
  requestMimeType,
} from '../../../core/network/requests/headers';
import { missingPayload, payloadFor, scriptMaySet } from '../../../core/network/requests/outgoing';
import { hostOf } from '../../../core/network/requests/summary';
import type { OutgoingRequest } from '../../../core/protocol/messages/page';
import type { Exchange } from '../../../core/protocol/records/tables';
import { Notice } from '../../kit/notice';
import { TextArea } from '../../kit/text-area';
import type { ViewProps } from '../view';
import { resend, toResend } from './resend';

interface Props extends ViewProps {
  exchange: Exchange;
  onClose(): void;
}

export function ResendForm({ store, exchange, onClose }: Props): VNode {
  const { request } = exchange;
  const { can, words } = store.profile;
  const original = useMemo(() => toResend(store, exchange), [request.id]);
  const logged = original.body && exchange.bodies.request;
  const readable = useMemo(() => logged && asText(logged, requestMimeType(request)), [original]);
  const [method, setMethod] = useState(original.method);
  const [url, setUrl] = useState(original.url);
  const [headers, setHeaders] = useState(headerLines(original.headers));
  // Unset until it is typed in: a text box would change the line ends of what it was given.
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const id = useId();
  const first = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => first.current?.focus(), []);
  const bodiless = /^(GET|HEAD)$/i.test(method.trim());
  const lack = missingPayload(request);

  const connectTo = hostOf(url.trim()) === hostOf(original.url) ? original.connectTo : undefined;

  function build(): OutgoingRequest {
    const list = parseHeaderLines(headers);
    const refused = !can.anyHeader && list.find((header) => !scriptMaySet(header));
    if (refused) throw new Error(`The browser sets ${refused[0]} itself. Remove that header.`);
    const multipart = /^multipart\//i.test(requestMimeType(request));
    const text = multipart ? typed?.replace(/\r?\n/g, '\r\n') : typed;
    const body = text === undefined ? logged : { text };
    return {
      method: method.trim(),
      url: url.trim(),
      headers: list,
      body: bodiless ? undefined : body && payloadFor(request, body, list),
      connectTo,
    };
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (await resend(store, request.id, build)) onClose();
  }

  return (
    <form class="fill net-resend" aria-label="Edit and resend" onSubmit={submit}>
      <div class="toolbar">
        <input
          class="net-method"
          aria-label="Method"
          value={method}
          onInput={(event) => setMethod(event.currentTarget.value)}
        />
        <input
          ref={first}
          class="net-url"
          aria-label="URL"
          spellcheck={false}
          value={url}
          onInput={(event) => setUrl(event.currentTarget.value)}
        />
        <button type="submit" class="primary">
          Send
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
      {lack && <Notice tone="warning">{lack}</Notice>}
      {connectTo && (
        <Notice tone="warning">It will be sent to {connectTo}, as it was before.</Notice>
      )}
      {request.imported && (
        <Notice tone="warning">This is from a file. {words.resendsImported}</Notice>
      )}
      <div class="scroll">
        <label for={`${id}-headers`}>
          Headers, one “Name: value” a line.{!can.anyHeader && ' The browser adds its cookies.'}
        </label>
        <TextArea id={`${id}-headers`} rows={4} value={headers} onText={setHeaders} />
        {!bodiless && (
          <>
            <label for={`${id}-payload`}>Payload</label>
            <TextArea
              id={`${id}-payload`}
              rows={8}
              placeholder={original.body && 'Binary data, sent as it was unless you type here'}
              value={typed ?? (readable && 'text' in readable ? readable.text : '')}
              onText={setTyped}
            />
          </>
        )}
      </div>
    </form>
  );
}
