import { MAX_FILM_FRAMES, MAX_FILM_PIXELS } from '../../core/base/limits';
import { FINDING_TITLES } from '../../core/motion/findings/finding';

const RULE_LINES = Object.entries(FINDING_TITLES).map(
  ([rule, title]) => `      ${rule.padEnd(16)}${title}`,
);

export const USAGE = `Usage:
  slowscope [url]          Open a browser with DevTools on url, or on the demo
  slowscope record [url]   Record headless, and print what moved, why, and what is wrong
  slowscope film [url]     Film the page frame by frame, headless, into the file of --out
  slowscope proxy          Inspect a phone or any program, through a proxy with the same panel
  slowscope path           Print the folder to load as an unpacked extension

Options:
  --browser NAME      chrome (the default) or firefox
  --dilation FACTOR   5 is five times slower, 0.5 twice as fast; from 0.1 to 100

Options for record:
  --seconds N         How long to record after the load or the last click, in real time (default 3)
  --click SELECTOR    Click this element. Give it again for each further click
  --json              Print the inputs, animations, requests and findings as JSON, and nothing else
  --har FILE          Save the requests as HAR, without cookies, passwords, keys or tokens
  --screenshot FILE   Save a PNG picture of the panel
  --fail-on RULE,…    Exit with 3 if there is a finding of one of these rules:
${RULE_LINES.join('\n')}

Options for film:
  --out FILE          Its ending picks the format: .webm, .mp4, .gif, or .png for a strip
  --seconds N         How much page time to film (default 1)
  --fps N             Frames for each second of it (default 60)
  --click SELECTOR    Start at a click on this element, and not at the page's load
  --selector SELECTOR Keep only the box round this element's path
  --dilation FACTOR   How much slower the file plays
  A film has at most ${MAX_FILM_FRAMES} frames, and ${MAX_FILM_PIXELS / 1e6} million pixels in all.

Options for proxy:
  --port N            8080 by default; 0 picks a free one
  --host ADDRESS      Listen there and not on 127.0.0.1. 0.0.0.0 opens it to the whole network
  --allow-loopback    Let other machines reach this one's localhost through it
  --rules FILE        Apply the rules that the panel exported
  --har FILE          Save the requests as HAR when it stops, without secrets
  --trust FILE        Also accept servers' certificates from this CA
  --pass-through HOST Leave this host's TLS unopened, for an app that pins
  --dir FOLDER        Keep the CA and the saved rules there
  -- COMMAND…         Run this through the proxy, and exit with its code

Set SLOWSCOPE_CHROME or SLOWSCOPE_FIREFOX to choose a browser's program.`;

export class UsageError extends Error {}
