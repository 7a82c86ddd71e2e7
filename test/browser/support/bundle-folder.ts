/** Vitest's global set-up: a folder in which the workers of one run share what they have bundled. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

export default function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'slowscope-bundles-'));
  project.provide('bundleFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
