/** Part of `npm run lint`: holds every source file to the rules in `import-rules.ts`. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { CHECKED_FOLDERS, objectionToModule, objectionToPackage } from './import-rules';
import { pathsIn } from './package/files';

/** Biome's formatter gives every import and re-export one of these forms. */
const IMPORT = /(?:^(?:import|export|\}).* from |^import |\bimport\(\s*)'([^'?]+)/gm;

function faultsIn(file: string): string[] {
  const text = readFileSync(file, 'utf8');
  return [...text.matchAll(IMPORT)].flatMap(({ 1: name = '', index }) => {
    const objection = name.startsWith('.')
      ? objectionToModule(file, posix.join(posix.dirname(file), name).replace(/\.tsx?$/, ''))
      : objectionToPackage(file, name);
    const line = text.slice(0, index).split('\n').length;
    return objection ? `${file}:${line} imports ${name}. ${objection}` : [];
  });
}

const faults = CHECKED_FOLDERS.flatMap((folder) =>
  pathsIn(folder).flatMap((path) => (/\.tsx?$/.test(path) ? faultsIn(`${folder}/${path}`) : [])),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
