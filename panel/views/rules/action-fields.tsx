import type { VNode } from 'preact';
import { Aside, Choice, Field, type Form, OptionalBody } from './fields';

const HEADER_LINES = 'Name: value, one on each line';

const Wait = ({ form }: { form: Form }): VNode => (
  <Field form={form} name="waitMs" label="Delay, ms" size={8} placeholder="None" />
);

function RewriteFields({ form }: { form: Form }): VNode {
  return (
    <>
      <Aside>
        An empty field changes nothing. A header that you enter replaces the real one of the same
        name.
      </Aside>
      <fieldset>
        <legend>Request</legend>
        <Field form={form} name="url" label="Send to" placeholder="Another URL or path" />
        <Field
          form={form}
          name="mapTo"
          label="Map to"
          placeholder="http://localhost:3000/{2}   ({2} is what the second * matched)"
        />
        <Wait form={form} />
        <Field
          form={form}
          name="requestHeaders"
          label="Headers"
          rows={2}
          placeholder={HEADER_LINES}
        />
        <OptionalBody form={form} side="request" />
      </fieldset>
      <fieldset>
        <legend>Response</legend>
        <Field form={form} name="status" label="Status" size={6} />
        <Field
          form={form}
          name="responseHeaders"
          label="Headers"
          rows={2}
          placeholder={HEADER_LINES}
        />
        <Field
          form={form}
          name="responsePatch"
          label="Patch"
          rows={2}
          placeholder={
            '{"user": {"plan": "pro"}}   (merged into the real JSON; null removes a key)'
          }
        />
        <OptionalBody form={form} side="response" />
      </fieldset>
    </>
  );
}

export function ActionFields({ form }: { form: Form }): VNode {
  switch (form.draft.type) {
    case 'block':
      return <Aside>Nothing is sent, and the client sees a network error.</Aside>;
    case 'delay':
      return <Field form={form} name="delayMs" label="Delay, ms" size={8} />;
    case 'break':
      return (
        <>
          <Choice
            form={form}
            name="breakAt"
            label="Hold"
            titles={{
              request: 'The request, before it is sent',
              response: 'The response, before the client sees it',
            }}
          />
          <Aside>It waits at the top of this panel for you to edit, forward or drop it.</Aside>
        </>
      );
    case 'mock':
      return (
        <>
          <Field form={form} name="status" label="Status" size={6} placeholder="200" />
          <Wait form={form} />
          <Field
            form={form}
            name="responseHeaders"
            label="Headers"
            rows={3}
            placeholder={HEADER_LINES}
          />
          <Field form={form} name="responseBody" label="Body" rows={8} />
        </>
      );
    case 'rewrite':
      return <RewriteFields form={form} />;
  }
}
