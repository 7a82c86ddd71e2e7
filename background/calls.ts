/** The calls that a browser tab answers. */
import browser from 'webextension-polyfill';
import { checkDilation, checkStep } from '../core/protocol/setting';
import { SHARED_HANDLERS } from '../host/calls';
import type { Service } from '../host/server';
import { FILM_HANDLERS } from './commands/film';
import { findObstacles } from './commands/obstacles';
import { runInPage } from './commands/page-commands';
import { askForPick } from './commands/questions';
import { sourceOf } from './commands/sources';
import type { Inspection } from './inspection';
import { importBinarySlice } from './intake/binary-slices';

export const SERVICE: Service<Inspection> = {
  refusal: 'This is a browser tab and not the proxy',
  handlers: {
    ...SHARED_HANDLERS,
    ...FILM_HANDLERS,
    importBinarySlice,
    setOptions: (inspection, { options }) => inspection.changeOptions(options),
    page: (inspection, { command }) => runInPage(inspection, command),
    pick: (inspection, { question }) => askForPick(inspection, question),
    sourceOf: (inspection, { id }) => sourceOf(inspection, id),
    obstacles: (inspection, { ids }) => findObstacles(inspection, ids),
    reload: ({ session }) => browser.tabs.reload(session.tabId),
    detach: (inspection) => inspection.detach(),
    setSeeding: (inspection, { seeding }) =>
      inspection.changeSetting({ seeding: { ...seeding, sinceEpochMs: Date.now() } }),
    setClock(inspection, { controls }) {
      if ('dilation' in controls) checkDilation(controls.dilation);
      return inspection.changeSetting(controls);
    },
    async step(inspection, { ms, frameMs: stepFrameMs, betweenFrames: stepIsBetweenFrames }) {
      const { paused, stepCount } = inspection.session.setting;
      checkStep(ms, stepFrameMs);
      if (!paused) throw new Error('Pause the page before stepping it.');
      const changes = { stepFrameMs, stepIsBetweenFrames, stepCount: stepCount + 1 };
      await inspection.changeSetting(changes, ms);
      return inspection.session.setting.anchorTimelineMs;
    },
    async clear(inspection) {
      await inspection.sync();
      inspection.wire.clear();
      inspection.log.clear();
      await inspection.log.commit();
    },
  },
  resumers: {
    /** The step is in the stored setting, so all that is left is to wait for the frames. */
    async step({ frames, session }, { ms }) {
      await frames.sendToAll({}, ms);
      return session.setting.anchorTimelineMs;
    },
  },
};
