/** The Certificates view of the proxy, which has one CA and needs no file opened. */
import type { VNode } from 'preact';
import type { ViewProps } from '../../views/view';
import { Connect } from './connect';
import { PassThroughList } from './pass-through';

export const ProxyCertificates = ({ store }: ViewProps): VNode => (
  <Connect store={store} title="Connect an app">
    <PassThroughList store={store} />
  </Connect>
);
