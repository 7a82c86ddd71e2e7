import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeFiles } from '../../scripts/package/files';

/** A folder with these texts in it, which goes when the test ends. */
export function tree(texts: Record<string, string>): string {
  const root = mkdtempSync(join(tmpdir(), 'slowscope-tree-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, new Map(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)])));
  return root;
}
