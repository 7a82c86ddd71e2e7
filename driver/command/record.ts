import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount } from '../../core/base/format';
import { harPieces, toHar } from '../../core/files/har/export';
import type { Recording } from '../../core/files/recording/format';
import { readRecording } from '../../core/files/recording/save';
import { findingsOf } from '../../core/motion/findings/findings';
import type { Command } from './arguments';
import { clickWhenReady } from './clicks';
import { jsonOf, withoutSecrets } from './recorded';
import { findingLines, summarize } from './summary';
import { VIEWPORT, type Visit, visit } from './visit';

const FOUND_EXIT_CODE = 3;

async function photograph({ scope }: Visit, path: string): Promise<void> {
  const panel = await scope.openPanel();
  await panel.waitForSelector('[role=tabpanel]');
  // The log arrives just after the frame is drawn, and takes a frame or two to show.
  await sleep(500);
  await writeFile(path, await panel.screenshot());
}

async function saveFiles(
  { har, screenshot, json }: Command,
  visited: Visit,
  { requests }: Recording,
): Promise<void> {
  // The records have the standard output to themselves.
  const say = json ? console.error : console.log;
  if (har) {
    await writeFile(har, harPieces(toHar(requests)));
    say(`Saved the requests to ${har}`);
  }
  if (screenshot) {
    await photograph(visited, screenshot);
    say(`Saved a picture of the panel to ${screenshot}`);
  }
}

/** Gives the exit code. */
export function record(command: Command): Promise<number> {
  const { seconds, clicks, dilation, json, failOn } = command;
  return visit(command, { defaultViewport: VIEWPORT }, async (visited) => {
    const { page, call } = visited;
    for (const selector of clicks) await clickWhenReady(page, selector, { dilation });
    await sleep(seconds * 1000);
    await call({ type: 'sync' });
    const recording = await readRecording(call);
    const findings = findingsOf(recording.animations, recording.observations);
    const recorded = withoutSecrets(page.url(), recording, findings);
    console.log(json ? jsonOf(recorded) : summarize(recorded));
    await saveFiles(command, visited, recording);

    const failures = recorded.findings.filter(({ rule }) => failOn.includes(rule));
    if (failures.length === 0) return 0;
    const title = `slowscope: --fail-on matches ${formatCount(failures.length, 'finding')}:`;
    console.error([title, ...findingLines(failures)].join('\n'));
    return FOUND_EXIT_CODE;
  });
}
