/** Finds the line that an animation or a request came from. */
import { OPAQUE_ORIGIN } from '../../../core/base/origin';
import { sourceOfAnimation } from '../../../core/motion/sources/of-animation';
import { sourceOfStack } from '../../../core/motion/sources/of-stack';
import type { SourceClues } from '../../../core/protocol/messages/source-clues';
import type { SourceReport } from '../../../core/protocol/messages/source-report';
import type { AnimationRecord } from '../../../core/protocol/records/animation';
import type { RequestRecord } from '../../../core/protocol/records/request';
import type { DocumentInfo } from '../../../host/log/documents';
import type { Inspection } from '../../inspection';
import { splitId } from '../../intake';
import { ask } from '../questions';
import { filesOf } from './files';

const CLUES_WAIT_MS = 20_000;
const MAX_UNREAD_SHEETS = 12;

function documentOf(
  { log }: Inspection,
  record: AnimationRecord | RequestRecord,
): DocumentInfo | undefined {
  return record.imported ? undefined : log.documents.get(splitId(record.id)[0]);
}

async function ofRequest(inspection: Inspection, record: RequestRecord): Promise<SourceReport> {
  const own = documentOf(inspection, record);
  // After a navigation, another document of its origin has the same rights.
  const reader = own?.present
    ? own
    : inspection.documents
        .present()
        .find(({ origin }) => origin === own?.origin && origin !== OPAQUE_ORIGIN);
  const found = await sourceOfStack(filesOf(inspection, reader), record.stack);
  return found ?? { note: 'No script is known to have made this request.' };
}

async function ofAnimation(inspection: Inspection, record: AnimationRecord): Promise<SourceReport> {
  const document = documentOf(inspection, record);
  if (!document?.present) return { note: 'The page that this came from is no longer open.' };
  const files = filesOf(inspection, document);
  const [, id] = splitId(record.id);
  const askForClues = (sheetTexts: Record<string, string>): Promise<SourceClues | undefined> =>
    ask(inspection, document, { type: 'sourceClues', id, sheetTexts }, CLUES_WAIT_MS);

  let clues = await askForClues({});
  const unread = clues?.unreadSheetUrls?.slice(0, MAX_UNREAD_SHEETS) ?? [];
  if (unread.length > 0) {
    const textOf = async (url: string): Promise<[string, string]> => [
      url,
      (await files.read(url, 'loaded').catch(() => undefined))?.text ?? '',
    ];
    clues = (await askForClues(Object.fromEntries(await Promise.all(unread.map(textOf))))) ?? clues;
  }
  if (!clues) return { note: 'The page does not answer, or no longer keeps this animation.' };
  return sourceOfAnimation(files, record, clues);
}

export async function sourceOf(inspection: Inspection, id: string): Promise<SourceReport> {
  const { animations, requests } = inspection.log.tables;
  const animation = animations.get(id);
  if (animation)
    return { ...(await ofAnimation(inspection, animation)), component: animation.component };
  const request = requests.get(id);
  return request ? ofRequest(inspection, request) : { note: 'It is no longer in the log.' };
}
