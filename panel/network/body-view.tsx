/** One body, in whichever forms suit it. Nothing in it is ever run, or parsed as markup. */
import './syntax.css';
import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { toBase64 } from '../../core/base64';
import { bodyBytes, bodyText } from '../../core/body';
import type { Body } from '../../core/records/body';
import { asText, languageOf } from '../../core/requests/body-format';
import { type FormField, formFields } from '../../core/requests/forms';
import { essenceOf } from '../../core/requests/headers';
import { parseJsonTree } from '../../core/requests/json-tree';
import { CopyButton } from '../kit/copy-button';
import { download } from '../kit/download';
import { IconButton } from '../kit/icon-button';
import { Scroller } from '../kit/scroller';
import { Chip } from '../kit/toggle';
import { Toolbar } from '../kit/toolbar';
import { HexView } from './hex-view';
import { JsonTree } from './json-tree';
import { Pairs } from './pairs';
import { FormattedText, PlainText } from './text-view';

function FormView({ fields }: { fields: FormField[] }): VNode {
  function shown({ value, fileName, contentType = 'no type' }: FormField): string {
    if (fileName !== undefined) return `File “${fileName}” (${contentType})`;
    return value ?? `Binary data (${contentType})`;
  }
  return (
    <Scroller>
      <Pairs pairs={fields.map((field) => [field.name, shown(field)])} />
    </Scroller>
  );
}

/** A data URL in an `<img>`: an SVG runs no script there, nor as the extension if it is opened. */
function ImageView({ body, type }: { body: Body; type: string }): VNode {
  const [caption, setCaption] = useState('');
  const base64 = useMemo(() => ('text' in body ? toBase64(bodyBytes(body)) : body.base64), [body]);
  return (
    <Scroller>
      <img
        class="net-image"
        alt="The body"
        src={`data:${type};base64,${base64}`}
        onLoad={({ currentTarget: image }) =>
          setCaption(`${image.naturalWidth} × ${image.naturalHeight} px`)
        }
        onError={() => setCaption('The browser cannot draw this image.')}
      />
      <p class="muted">{caption}</p>
    </Scroller>
  );
}

/** By name, the best first. */
function formsOf(body: Body, mimeType: string, cut: boolean): Map<string, VNode> {
  const forms = new Map<string, VNode>();
  const type = essenceOf(mimeType);
  const readable = asText(body, mimeType, cut);
  const text = 'text' in readable ? readable.text : undefined;
  const language = text === undefined ? undefined : languageOf(mimeType, text);
  const root = text && language === 'json' ? parseJsonTree(text, cut) : undefined;
  const fields = root ? undefined : formFields(body, mimeType);
  if (text && root) forms.set('Tree', <JsonTree text={text} root={root} />);
  if (fields) forms.set('Form', <FormView fields={fields} />);
  if (/^image\/[\w.+-]+$/.test(type)) forms.set('Image', <ImageView body={body} type={type} />);
  if (text && language && (root || language !== 'json')) {
    forms.set('Formatted', <FormattedText text={text} language={language} />);
  }
  if (text !== undefined) forms.set('Text', <PlainText text={text} />);
  forms.set('Hex', <HexView body={body} />);
  if (text === undefined) forms.set('Text', <LossyText body={body} mimeType={mimeType} />);
  return forms;
}

function LossyText({ body, mimeType }: Props): VNode {
  return <PlainText text={useMemo(() => bodyText(body, mimeType), [body, mimeType])} />;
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
  const forms = useMemo(() => formsOf(body, mimeType, cut), [content, mimeType, cut]);
  const [chosen, setChosen] = useState('');
  const names = [...forms.keys()];
  const shown = forms.has(chosen) ? chosen : (names[0] ?? '');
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
      {forms.get(shown)}
    </>
  );
}
