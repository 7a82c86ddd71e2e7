/** A request's actions, as the buttons over its details. */
import { Copy, Pencil, Repeat, WandSparkles } from 'lucide-preact';
import type { VNode } from 'preact';
import { missingPayload } from '../../../core/network/requests/outgoing';
import { IconButton } from '../../kit/icon-button';
import { Popover } from '../../kit/popover';
import { sheetAround } from '../../kit/sheet';
import { actionsOf } from './request-actions';
import type { TabProps } from './tab';

export function Actions(props: TabProps): VNode {
  const { mock, replay, edit, copies } = actionsOf(props);
  const lack = missingPayload(props.request);
  return (
    <>
      <Popover icon={Copy} label="Copy">
        <div class="menu">
          {copies.map(({ label, disabled, title, onClick }) => (
            <button
              key={label}
              type="button"
              disabled={disabled}
              title={title}
              onClick={(event) => {
                sheetAround(event)?.hidePopover();
                onClick();
              }}
            >
              {label}
            </button>
          ))}
          {lack && <p class="muted">{lack}</p>}
        </div>
      </Popover>
      <IconButton icon={Repeat} {...replay} />
      <IconButton icon={Pencil} {...edit} />
      <IconButton
        icon={WandSparkles}
        title="Create a rule that answers this request with the same response"
        {...mock}
      >
        {mock.label}
      </IconButton>
    </>
  );
}
