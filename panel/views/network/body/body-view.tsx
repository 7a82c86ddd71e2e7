/** One body, shown in whichever ways suit it. Nothing in it is ever run, or parsed as markup. */
import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { essenceOf } from '../../../../core/network/requests/headers';
import { bodyBytes, bodyText } from '../../../../core/protocol/body';
import type { Body } from '../../../../core/protocol/records/body';
import { CopyButton } from '../../../kit/copy-button';
import { download } from '../../../kit/download';
import { IconButton } from '../../../kit/icon-button';
import { Chip } from '../../../kit/toggle';
import { Toolbar } from '../../../kit/toolbar';
import { FormView } from './form-view';
import { FormattedText } from './formatted-text';
import { HexView } from './hex-view';
import { ImageView } from './image-view';
import type { Reading } from './jobs/read';
import { JsonTree } from './json-tree';
import { TextView } from './text-view';
import { runJob, useJob } from './use-job';
import { Working } from './working';

/** By name, the best first. */
function displaysOf(body: Body, mimeType: string, reading: Reading): Map<string, VNode> {
  const { text, language, json, form } = reading;
  const displays = new Map<string, VNode>();
  const type = essenceOf(mimeType);
  if (text && json) displays.set('Tree', <JsonTree text={text} index={json} />);
  if (form) displays.set('Form', <FormView {...form} />);
  if (/^image\/[\w.+-]+$/.test(type)) displays.set('Image', <ImageView body={body} type={type} />);
  if (text && language)
    displays.set('Formatted', <FormattedText text={text} language={language} />);
  if (text !== undefined) displays.set('Text', <TextView text={text} />);
  displays.set('Hex', <HexView body={body} />);
  if (text === undefined) displays.set('Text', <LossyText body={body} mimeType={mimeType} />);
  return displays;
}

function LossyText({ body, mimeType }: Props): VNode {
  return <TextView text={useMemo(() => bodyText(body, mimeType), [body, mimeType])} />;
}

interface Props {
  body: Body;
  mimeType: string;
  cut?: boolean;
  fileName?: string;
}

export function BodyView({ body, mimeType, cut = false, fileName = 'body' }: Props): VNode {
  // By its content: the same body, read again, must not be parsed again.
  const content = 'text' in body ? body.text : body.base64;
  const version = useMemo(() => ({}), [content, mimeType, cut]);
  const displays = useJob(async (signal) => {
    const { result } = await runJob(signal, 'read', body, mimeType, cut);
    const unread = 'text' in body ? { text: body.text } : {};
    return displaysOf(body, mimeType, result ?? unread);
  }, version);
  const [chosen, setChosen] = useState('');
  const names = [...(displays?.keys() ?? [])];
  const shown = names.includes(chosen) ? chosen : (names[0] ?? '');
  return (
    <>
      <Toolbar label="Body">
        {names.map((name) => (
          <Chip key={name} label={name} checked={name === shown} onChange={() => setChosen(name)} />
        ))}
        <span class="net-mime muted ellipsis" title={mimeType}>
          {essenceOf(mimeType)}
        </span>
        <CopyButton label="Copy the body as text" text={() => bodyText(body, mimeType)} />
        <IconButton
          icon={Download}
          label="Save the body"
          onClick={() => download(fileName, bodyBytes(body), 'application/octet-stream')}
        />
      </Toolbar>
      {displays?.get(shown) ?? <Working>Reading…</Working>}
    </>
  );
}
