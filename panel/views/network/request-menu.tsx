/** A request's actions, as the items of its context menu. */
import type { VNode } from 'preact';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { ViewProps } from '../view';
import { type Action, actionsOf, useBodies } from './request-actions';

interface Props extends ViewProps {
  request: RequestRecord;
  /** Shows the request's details. */
  onOpen(): void;
}

const itemOf = ({ label, ...button }: Action): VNode => (
  <button key={label} type="button" role="menuitem" {...button}>
    {label}
  </button>
);

export function RequestMenu({ store, request, onOpen }: Props): VNode {
  const bodies = useBodies(store, request);
  const { mock, replay, edit, copies } = actionsOf({ store, request, bodies }, onOpen);
  return (
    <>
      {[mock, replay, edit].map(itemOf)}
      <hr />
      {copies.map(itemOf)}
    </>
  );
}
