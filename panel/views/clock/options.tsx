import { Settings } from 'lucide-preact';
import type { VNode } from 'preact';
import { NumberField } from '../../kit/number-field';
import { Popover } from '../../kit/popover';
import { Toggle } from '../../kit/toggle';
import type { ViewProps } from '../view';
import { controlsOf, setClock } from './actions';

const MIN_STEP_MS = 0.1;
const MAX_STEP_MS = 600_000;

function Option({ hint, ...toggle }: Parameters<typeof Toggle>[0] & { hint: string }): VNode {
  return (
    <div class="option">
      <Toggle {...toggle} />
      <p class="muted">{hint}</p>
    </div>
  );
}

export function Options({ store }: ViewProps): VNode {
  const { slowNetwork, slowWorkers } = controlsOf(store);
  const onCount = [slowNetwork, slowWorkers].filter(Boolean).length;
  const { keepAcrossNavigations, wireDetails } = store.state.value ?? store.settings.value;

  return (
    <Popover
      icon={Settings}
      label={onCount ? `Options, ${onCount} on for the clock` : 'Options'}
      text={onCount ? String(onCount) : undefined}
    >
      <div class="sheet-columns">
        <section>
          <h2>Clock</h2>
          <Option
            label="Slow the network too"
            hint={
              slowNetwork
                ? 'Fetch and XHR are slowed; sockets, EventSource, beacons and resources are not. A long poll’s idle time is multiplied too, which can drop a socket.io connection.'
                : 'Each response is slowed by the same factor as the page, so responses and animations keep their order.'
            }
            checked={slowNetwork}
            onChange={(on) => setClock(store, { slowNetwork: on })}
          />
          <Option
            label="Slow workers too"
            hint="Dedicated workers follow the clock if they start while this is on. Reload to slow those that are already running."
            checked={slowWorkers}
            onChange={(on) => setClock(store, { slowWorkers: on })}
          />
          <div class="toggle">
            Step by
            <NumberField
              label="Step time"
              value={store.settings.value.stepMs}
              min={MIN_STEP_MS}
              max={MAX_STEP_MS}
              onCommit={(stepMs) => store.changeSettings({ stepMs })}
              onRefuse={store.showError}
            />
            ms
          </div>
        </section>
        <section>
          <h2>Log</h2>
          <Option
            label="Keep across navigations"
            hint="Otherwise each new page starts an empty log."
            checked={keepAcrossNavigations}
            onChange={(on) => store.changeOptions({ keepAcrossNavigations: on })}
          />
          <Option
            label="Wire details"
            hint="Adds cookies, redirects, the real cause of each failure, and requests that no script made. Requests then take a little longer."
            checked={wireDetails}
            onChange={(on) => store.changeOptions({ wireDetails: on })}
          />
        </section>
      </div>
    </Popover>
  );
}
