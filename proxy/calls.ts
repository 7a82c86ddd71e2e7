/** What each call from the panel or a script does. */

import { checkRules } from '../core/network/rules/check';
import type { ClientCall } from '../core/protocol/messages/client';
import type { PageCommand } from '../core/protocol/messages/page';
import { type Readings, runLogCall } from '../host/log-calls';
import { readSaved } from './folder/saved';
import { checkHosts } from './front/pass-through';
import type { Inspection } from './inspection';
import { resend } from './relay/resend';

const noPage = (type: string): Error => new Error(`The proxy has no page, so it cannot “${type}”.`);

function runCommand(inspection: Inspection, command: PageCommand): Promise<void> {
  if (command.type === 'resend') resend(inspection, command.request);
  else if (command.type !== 'release') throw noPage(command.type);
  else for (const id of command.ids) inspection.releases.get(id)?.(command.verdict);
  return inspection.sync();
}

export async function runCall(
  inspection: Inspection,
  readings: Readings,
  call: ClientCall,
): Promise<unknown> {
  const { log } = inspection;
  switch (call.type) {
    case 'sync':
      return inspection.sync();
    case 'read':
    case 'bodies':
    case 'searchBodies':
    case 'import':
      return runLogCall(log, readings, call);
    case 'clear':
      log.clear();
      return log.commit();
    case 'setRules':
      return inspection.setRules(checkRules(call.rules));
    case 'page':
      return runCommand(inspection, call.command);
    case 'setPassThrough': {
      const passThrough = checkHosts(call.hosts);
      inspection.changeSaved((saved) => Object.assign(saved, { passThrough }));
      inspection.facts.passThrough = passThrough;
      return inspection.showState();
    }
    case 'readStored':
      return readSaved(inspection.dir)?.stored ?? {};
    case 'writeStored':
      return inspection.changeSaved((saved) => {
        saved.stored = { ...saved.stored, [call.key]: call.value };
      });
    case 'savedRules':
    case 'setOptions':
      return undefined;
    default:
      throw noPage(call.type);
  }
}
