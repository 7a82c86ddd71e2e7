/** The steps for one kind of client, filled in for one certificate, each way beside its undo. */
import type { VNode } from 'preact';
import type { Certificate } from '../../../core/network/certificates/certificate';
import { GUIDES, guideFor } from '../../../core/network/certificates/guides/catalogue';
import type { Instructions, Step } from '../../../core/network/certificates/guides/guide';
import { dart } from '../../../core/network/certificates/guides/runtimes';
import { parseProxyAddress } from '../../../core/network/certificates/proxy-address';
import { CodeBlock } from '../../kit/code-block';
import { Notice } from '../../kit/notice';
import { Toolbar } from '../../kit/toolbar';
import type { ViewProps } from '../view';
import { SaveButton } from './save-button';

/** Where Burp and mitmproxy listen unless told otherwise. */
const USUAL_PROXY = '127.0.0.1:8080';

interface Props {
  certificate: Certificate;
}

function Steps({ certificate, title, steps }: Props & { title: string; steps: Step[] }): VNode {
  return (
    <div data-steps={title}>
      <h3>{title}</h3>
      <ol>
        {steps.map(({ text, save, code }) => (
          <li key={text}>
            {text} {save && <SaveButton certificate={certificate} encoding={save} />}
            {code && <span class="tag">{code.language}</span>}
            {code && <CodeBlock code={code.text} label={`the ${code.language} to ${title}`} />}
          </li>
        ))}
      </ol>
    </div>
  );
}

function Methods({ certificate, methods, notes }: Props & Instructions): VNode {
  return (
    <>
      {methods.map(({ title, install, undo }, index) => (
        <section key={title} class="trust-method">
          <h2>{index === 0 ? title : `Or: ${title}`}</h2>
          <Steps certificate={certificate} title="install" steps={install} />
          <Steps certificate={certificate} title="undo" steps={undo} />
        </section>
      ))}
      {notes.map((note) => (
        <p key={note} class="muted">
          {note}
        </p>
      ))}
    </>
  );
}

export function TrustSteps({ store, certificate }: ViewProps & Props): VNode {
  const own = store.state.value?.proxy;
  const guide = store.remember('certificates.guide', own ? dart : guideFor(navigator.userAgent));
  const address = store.remember(
    'certificates.proxy',
    own?.networkAddresses[0] ?? own?.address ?? USUAL_PROXY,
  );
  const { title, usesProxyAddress, instructions } = guide.value;
  const proxy = parseProxyAddress(usesProxyAddress ? address.value : USUAL_PROXY);
  return (
    <>
      <Toolbar label="Where to trust it">
        <label class="toggle">
          Trust it in
          <select
            name="guide"
            onChange={({ currentTarget }) => {
              guide.value = GUIDES[currentTarget.selectedIndex] ?? guide.value;
            }}
          >
            {GUIDES.map((each) => (
              <option key={each.title} selected={each.title === title}>
                {each.title}
              </option>
            ))}
          </select>
        </label>
        {usesProxyAddress && (
          <label class="toggle">
            Proxy
            <input
              name="proxy"
              size={18}
              spellcheck={false}
              aria-invalid={!proxy}
              value={address.value}
              onInput={({ currentTarget }) => {
                address.value = currentTarget.value;
              }}
            />
          </label>
        )}
      </Toolbar>
      <div key={title} class="scroll trust-steps">
        <Notice tone="warning">
          Anyone who has this CA’s key can read and change all the traffic of any device or program
          that trusts it. Trust only a CA that your own proxy made, and remove it when you are done.
        </Notice>
        {usesProxyAddress && proxy && /^(localhost$|127\.|\[::1\])/i.test(proxy.host) && (
          <Notice>
            On a phone, {proxy.host} is the phone itself.{' '}
            {own
              ? 'Above, enter the address that “How to connect” lists for your kind of device.'
              : 'Enter this computer’s address on the network above, and have the proxy listen on it.'}
          </Notice>
        )}
        {proxy ? (
          <Methods certificate={certificate} {...instructions(certificate, proxy)} />
        ) : (
          <Notice tone="error">Enter the proxy as a host and a port: 192.168.1.20:8080.</Notice>
        )}
      </div>
    </>
  );
}
