/** Sending to a tab's frames, any of which may be missing, busy or out of bounds. */
import browser from 'webextension-polyfill';
import { messageOf } from '../../core/base/errors';
import type { Sync } from '../../core/protocol/messages/page';
import type { SyncReply, ToUplink } from '../../core/protocol/messages/uplink';
import type { DocumentInfo } from '../../host/log/documents';
import type { Session } from '../storage/session';
import type { Documents } from './documents';
import { withinMs } from './within';

/** `absent`: no uplink is there. `silent`: it is, but its page is blocked. */
type FrameAnswer = SyncReply | 'absent' | 'silent';

export const TOP_FRAME = 0;

const FRAME_WAIT_MS = 20_000;
const STOP_WAIT_MS = 3000;
/** How the browsers word a fault of the message, as against a frame that is not there. */
const REFUSED = /exceed|too large|serializ|clone/i;

export async function frameIdsOf(tabId: number): Promise<number[]> {
  const frames = await browser.webNavigation.getAllFrames({ tabId }).catch(() => null);
  return [...new Set([TOP_FRAME, ...(frames ?? []).map(({ frameId }) => frameId)])];
}

/** A prerendered page leaves its frame id as it is shown, a moment before it says so. */
async function isGone({ prerenderId: documentId }: DocumentInfo): Promise<boolean> {
  if (!documentId) return true;
  return !(await browser.webNavigation.getFrame({ documentId }).catch(() => null));
}

export class Frames {
  private closed = false;

  constructor(
    private readonly session: Session,
    private readonly documents: Documents,
  ) {}

  /** The setting goes with every message. */
  async send(frameId: number, extra: Partial<Sync> = {}, extraWaitMs = 0): Promise<FrameAnswer> {
    if (this.closed) return 'absent';
    const message: Sync = { setting: this.session.setting, ...extra, type: 'sync' };
    return this.post(frameId, message, FRAME_WAIT_MS + extraWaitMs);
  }

  async sendToAll(extra: Partial<Sync> = {}, extraWaitMs = 0): Promise<void> {
    const known = this.documents.present();
    await Promise.all(
      (await this.ids()).map(async (frameId) => {
        const answer = await this.send(frameId, extra, extraWaitMs);
        // A removed frame's last word is often lost.
        if (answer === 'absent') {
          const lost = known.filter((document) => document.frameId === frameId);
          const gone = await Promise.all(lost.map(isGone));
          this.documents.close(lost.filter((_, index) => gone[index]));
        }
        if (answer === 'silent' && frameId === TOP_FRAME) {
          throw new Error(
            'The page does not answer. It may be showing a dialog, or stopped in the debugger.',
          );
        }
      }),
    );
  }

  /** From now on no setting goes out. */
  close(): void {
    this.closed = true;
  }

  async stopAll(): Promise<void> {
    const ids = await this.ids();
    await Promise.all(ids.map((frameId) => this.post(frameId, { type: 'stop' }, STOP_WAIT_MS)));
  }

  /** The browser does not list every frame that has reported, such as a prerendered page's. */
  private async ids(): Promise<number[]> {
    const reported = this.documents.present().map(({ frameId }) => frameId);
    return [...new Set([...(await frameIdsOf(this.session.tabId)), ...reported])];
  }

  post(frameId: number, message: ToUplink, limitMs: number): Promise<FrameAnswer> {
    const sending = browser.tabs
      .sendMessage<ToUplink, SyncReply | undefined>(this.session.tabId, message, { frameId })
      .then(
        (reply) => reply ?? 'absent',
        (error): FrameAnswer =>
          REFUSED.test(messageOf(error))
            ? { error: `It could not be sent to the page: ${messageOf(error)}` }
            : 'absent',
      );
    return withinMs(limitMs, sending);
  }
}
