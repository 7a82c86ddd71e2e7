/** Checks a file's JSON against a schema, with an error that names the field at fault. */
import * as v from 'valibot';
import { excerpt } from '../../base/excerpt';

function describe({ path, input, received, expected, message }: v.BaseIssue<unknown>): string {
  const place = path
    ?.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${excerpt(String(key))}`))
    .join('');
  const subject = place?.slice(1) || 'its top level';
  if (input === undefined) return `${subject} is missing`;
  const wanted = message.startsWith('Invalid') ? expected : message;
  return `${subject} is ${excerpt(received)}${wanted ? `, where ${wanted} is expected` : ''}`;
}

/** `format` is the file's name in a sentence, such as "HAR file". */
export function checkShape<Schema extends v.GenericSchema>(
  schema: Schema,
  json: unknown,
  format: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(`This is not a valid ${format}: ${describe(result.issues[0])}.`);
}
