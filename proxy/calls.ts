/** The proxy's own calls. */
import { SHARED_HANDLERS } from '../host/calls';
import type { Service } from '../host/server';
import { changeSaved } from './folder/saved';
import { checkHosts } from './front/pass-through';
import type { Inspection } from './inspection';
import { resend } from './relay/resend';

const refusal = 'The proxy has no page';

export const SERVICE: Service<Inspection> = {
  refusal,
  handlers: {
    ...SHARED_HANDLERS,
    page(inspection, { command }) {
      if (command.type === 'resend') resend(inspection, command.request);
      else if (command.type !== 'release')
        throw new Error(`${refusal}, so it cannot “${command.type}”.`);
      else for (const id of command.ids) inspection.releases.get(id)?.(command.verdict);
      return inspection.sync();
    },
    setPassThrough(inspection, { hosts }) {
      const passThrough = checkHosts(hosts);
      const inForce = inspection.facts.passThrough;
      changeSaved(inspection.dir, (saved) => {
        // A host that is in force and not saved was given at the start, for this run only.
        const isKept = (host: string): boolean =>
          saved.passThrough.includes(host) || !inForce.includes(host);
        saved.passThrough = passThrough.filter(isKept);
      });
      inspection.facts.passThrough = passThrough;
      inspection.showState();
    },
    readStored: ({ storage }) => storage.get(null),
    async writeStored(inspection, { key, value }) {
      await inspection.storage.set({ [key]: value });
      await inspection.loadSavedRules();
    },
  },
};
