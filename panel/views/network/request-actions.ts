/** What can be done with a request: copy it, send it again, or mock it. */

import type { Signal } from '@preact/signals';
import { useCallback } from 'preact/hooks';
import { asCurl } from '../../../core/network/requests/curl';
import { asDart } from '../../../core/network/requests/dart';
import { connectionTypeOf } from '../../../core/network/requests/kinds';
import { asSent, missingPayload } from '../../../core/network/requests/outgoing';
import { asFetch } from '../../../core/network/requests/snippets';
import type { Bodies } from '../../../core/protocol/records/body';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { Exchange } from '../../../core/protocol/records/tables';
import { copyText } from '../../kit/clipboard';
import { useLatest } from '../../kit/use-latest';
import type { Store } from '../../state/store';
import { unlessEnded } from '../view';
import { resend, toResend } from './resend';
import type { TabProps } from './tab';

export interface Action {
  label: string;
  disabled: boolean;
  title?: string;
  onClick(): void;
}

const COPIES: [what: string, write: (exchange: Exchange) => string][] = [
  ['as curl (sh, bash, zsh, fish)', (exchange) => asCurl(asSent(exchange))],
  ['as fetch', (exchange) => asFetch(asSent(exchange))],
  ['as Dart', (exchange) => asDart(asSent(exchange))],
];

/** The id of the request whose details have given way to the form that edits it. */
export const editedOf = (store: Store): Signal<string | undefined> =>
  store.remember<string | undefined>('network.edited', undefined);

export function useBodies(store: Store, request: RequestRecord): Bodies | undefined {
  const { id } = request;
  const read = useCallback(
    async () => (await store.call({ type: 'bodies', ids: [id] }))[0] ?? {},
    [store, id],
  );
  return useLatest(read, request, (error) => store.ended.peek() || store.showError(error));
}

/** `onOpen` shows the request's details, if they are not in sight. */
export function actionsOf(
  { store, request, bodies }: TabProps,
  onOpen?: () => void,
): Record<'mock' | 'replay' | 'edit', Action> & { copies: Action[] } {
  const off = unlessEnded(store);
  const exchange = bodies && { request, bodies };
  const unsendable =
    request.kind === 'websocket' || !!connectionTypeOf(request) || !/^https?:/i.test(request.url);

  async function copy(what: string, write: () => string): Promise<void> {
    try {
      await copyText(write());
      store.showNotice(`Copied ${what}.`);
    } catch (error) {
      store.showError(error);
    }
  }

  function edit(): void {
    editedOf(store).value = request.id;
    onOpen?.();
  }

  function replay(): void {
    // What came from a file, or has lost its payload, is looked over before it is sent.
    if (request.imported || missingPayload(request)) edit();
    else if (exchange) void resend(store, request.id, () => toResend(store, exchange));
  }

  return {
    mock: {
      label: 'Mock this',
      disabled: unsendable,
      onClick: () => store.open({ view: 'rules', fromRequestId: request.id }),
      ...off,
    },
    replay: { label: 'Replay', disabled: unsendable || !exchange, onClick: replay, ...off },
    edit: { label: 'Edit and resend', disabled: unsendable, onClick: edit, ...off },
    copies: [
      { label: 'Copy the URL', disabled: false, onClick: () => copy('the URL', () => request.url) },
      ...COPIES.map(([what, write]) => ({
        label: `Copy ${what}`,
        disabled: unsendable || !exchange,
        title: exchange ? undefined : off.title,
        onClick: () => exchange && copy(what, () => write(exchange)),
      })),
    ],
  };
}
