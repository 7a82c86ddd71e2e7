import { ArrowDown, ArrowUp, CircleHelp, Download, Plus, Trash2, Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { writeRulesFile } from '../../../core/network/rules/file';
import { download } from '../../kit/download';
import { FilePicker } from '../../kit/file-picker';
import { IconButton } from '../../kit/icon-button';
import { Popover } from '../../kit/popover';
import { Toggle } from '../../kit/toggle';
import { Separator, Toolbar } from '../../kit/toolbar';
import { unlessEnded, type ViewProps } from '../view';
import type { Editing } from './editing';
import { pauseSaved } from './saved';

export function RulesToolbar({ store, editing }: ViewProps & { editing: Editing }): VNode {
  const { site = '', rules, paused } = store.siteRules.value;
  const { words, parts } = store.profile;
  const off = unlessEnded(store);
  const index = rules.findIndex(({ id }) => id === editing.selectedId.value);
  const selected = rules[index];
  const siteName = site.replace(/^https?:\/\/|:$/g, '');
  const fileName = `${siteName.replace(/[^\w.]+/g, '-')}.rules.json`;
  return (
    <Toolbar label="Rules">
      <IconButton icon={Plus} label="New rule" onClick={() => editing.startNew()} {...off}>
        New rule
      </IconButton>
      <Separator />
      <IconButton
        icon={ArrowUp}
        label="Move up"
        title="Move up (Alt+Up). The first rule that matches wins."
        disabled={index < 1}
        onClick={() => selected && editing.move(selected.id, -1)}
        {...off}
      />
      <IconButton
        icon={ArrowDown}
        label="Move down"
        title="Move down (Alt+Down)"
        disabled={!selected || index === rules.length - 1}
        onClick={() => selected && editing.move(selected.id, 1)}
        {...off}
      />
      <IconButton
        icon={Trash2}
        label="Delete the rule"
        disabled={!selected}
        onClick={() => selected && editing.remove(selected)}
        {...off}
      />
      <Separator />
      <FilePicker
        icon={Upload}
        label="Import rules"
        accept=".json"
        onFile={(file) => editing.importFile(file)}
      />
      <IconButton
        icon={Download}
        label="Export rules"
        disabled={rules.length === 0}
        onClick={() => download(fileName, writeRulesFile(rules), 'application/json')}
      />
      <Separator />
      <Toggle
        label="Apply"
        title={`Apply the saved rules to ${words.itsRequests}`}
        checked={!paused}
        disabled={rules.length === 0}
        onChange={(on) => pauseSaved(store, !on)}
        {...off}
      />
      {parts.RuleLimits && (
        <>
          <span class="muted ellipsis rules-site" title="Rules are saved for each site">
            {siteName}
          </span>
          <Popover icon={CircleHelp} label="Limits of rules" text="Limits">
            <strong>A rule cannot reach:</strong>
            <parts.RuleLimits />
          </Popover>
        </>
      )}
    </Toolbar>
  );
}
