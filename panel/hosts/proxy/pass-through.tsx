/** The hosts whose TLS the proxy leaves closed, for apps that pin their server's certificate. */
import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { IconButton } from '../../kit/icon-button';
import type { Store } from '../../state/store';
import { unlessEnded, type ViewProps } from '../../views/view';

const hostsOf = (store: Store): string[] => store.state.value?.proxy?.passThrough ?? [];

function setPassed(store: Store, host: string, isPassed: boolean): Promise<boolean> {
  const others = hostsOf(store).filter((each) => each !== host);
  return store.send({ type: 'setPassThrough', hosts: isPassed ? [...others, host] : others });
}

export function PassThroughButton({ store, host }: ViewProps & { host: string }): VNode {
  const isPassed = hostsOf(store).includes(host);
  async function flip(): Promise<void> {
    if (!(await setPassed(store, host, !isPassed))) return;
    const fate = isPassed ? 'are inspected again' : 'pass through uninspected';
    store.showNotice(`New connections to ${host} ${fate}.`);
  }
  return (
    <button type="button" onClick={flip} {...unlessEnded(store)}>
      {isPassed ? `Inspect ${host} again` : `Pass ${host} through uninspected`}
    </button>
  );
}

export function PassThroughList({ store }: ViewProps): VNode {
  const [typed, setTyped] = useState('');
  async function add(event: Event): Promise<void> {
    event.preventDefault();
    if (await setPassed(store, typed.trim().toLowerCase(), true)) setTyped('');
  }
  return (
    <div class="pass-through">
      <h3>Hosts that pass through uninspected</h3>
      <p class="muted">
        An app that pins its server’s certificate works again once that host is here. Its requests
        are not logged, and rules do not apply to them.
      </p>
      {hostsOf(store).map((host) => (
        <div key={host}>
          <code>{host}</code>
          <IconButton
            icon={X}
            label={`Inspect ${host} again`}
            onClick={() => setPassed(store, host, false)}
            {...unlessEnded(store)}
          />
        </div>
      ))}
      <form onSubmit={add}>
        <input
          class="mono"
          aria-label="Host to pass through"
          placeholder="*.example.com"
          spellcheck={false}
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button type="submit" disabled={!typed.trim()} {...unlessEnded(store)}>
          Add
        </button>
      </form>
    </div>
  );
}
