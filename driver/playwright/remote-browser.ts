/** The runner's `browser` under `connectOptions`, for the tests that use no scope. */
import type { Browser, BrowserType } from './types';

type LaunchOptions = NonNullable<Parameters<BrowserType['launch']>[0]>;

interface Connection {
  wsEndpoint: string;
  headers?: Record<string, string>;
}

/** The form in which Playwright's server reads them. */
function forServer({ env, ignoreDefaultArgs: ignored, ...rest }: LaunchOptions): object {
  const variables = Object.entries(env ?? {}).filter(([, value]) => value !== undefined);
  return {
    ...rest,
    env: env && variables.map(([name, value]) => ({ name, value: `${value}` })),
    ignoreAllDefaultArgs: ignored === true,
    ignoreDefaultArgs: Array.isArray(ignored) ? ignored : undefined,
  };
}

/** A header can hold only ASCII. */
const asciiJson = (value: object): string =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The server starts the browser, with the launch options that it is sent in this header. */
export function connectBrowser(
  type: BrowserType,
  connection: Connection,
  launchOptions: LaunchOptions,
): Promise<Browser> {
  const headers = {
    'x-playwright-launch-options': asciiJson(forServer(launchOptions)),
    ...connection.headers,
  };
  return type.connect(connection.wsEndpoint, { ...connection, headers });
}
