/**
 * What each folder may import, besides its own files. A file belongs to the longest of these paths
 * that contains it. A listed name allows everything under it, and `./` stands for the parent folder.
 */
const MAY_IMPORT: Record<string, string> = {
  'core/base': '',
  'core/protocol': 'core/base',
  'core/network': 'core/base core/protocol',
  'core/motion': 'core/base core/protocol core/network',
  'core/files': 'core/base core/protocol core/network package.json',

  'content/bridge': 'core',
  'content/hooks': 'core content/bridge',
  'content/watchers': 'core content/bridge content/watchers',
  'content/watchers/dom': 'core content/bridge ./inspection',
  'content/watchers/causes': 'core content/bridge ./inspection ./dom',
  'content/watchers/motion': 'core content/bridge ./inspection ./dom ./causes',
  'content/watchers/commands': 'core content/bridge ./inspection ./dom ./causes ./motion ./uplink',
  'content/watchers/uplink': 'core content/bridge ./inspection ./awake',

  host: 'core',
  proxy: 'core host',
  background: 'core host background',
  'background/storage': 'core host',
  'background/wire': 'core host ./platform',
  'background/frames': 'core host ./storage',
  'background/start': 'core host ./platform ./storage ./frames',
  'background/intake': 'core host ./inspection ./frames',
  'background/commands': 'core host ./platform ./inspection ./frames ./intake',

  panel: 'core panel',
  'panel/kit': 'core/base',
  'panel/state': 'core ./kit',
  'panel/views': 'core ./kit ./state',
  'panel/shell': 'core ./kit ./state ./views',
  'panel/hosts': 'core host ./kit ./state ./views',

  extension: 'core',
  demo: 'core',
  driver: 'core host proxy package.json',
  scripts: 'core driver package.json',
};

/** The page's own world gets no package, so that its script stays small and fully ours. */
const WITHOUT_PACKAGES = ['content/bridge', 'content/hooks'];
const EXTENSION_API = 'webextension-polyfill';
const WITH_EXTENSION_API = ['background', 'content/watchers', 'extension', 'panel/hosts/extension'];

const isIn = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(`${folder}/`);

export const CHECKED_FOLDERS = [
  ...new Set(Object.keys(MAY_IMPORT).map((folder) => folder.replace(/\/.*/, ''))),
];

/** Why `file` may not import that module of the project, if it may not. Both are from the root. */
export function objectionToModule(file: string, module: string): string | undefined {
  const [folder] = Object.keys(MAY_IMPORT)
    .filter((candidate) => isIn(file, candidate))
    .sort((a, b) => b.length - a.length);
  if (!folder) return 'No import rule covers this file. Move it to a folder that has one.';
  const allowed = (MAY_IMPORT[folder]?.match(/\S+/g) ?? []).map((name) =>
    name.replace(/^\./, folder.replace(/\/[^/]+$/, '')),
  );
  if ([folder, ...allowed].some((name) => isIn(module, name))) return undefined;
  return `${folder}/ may import only ${['its own files', ...allowed].join(', ')}.`;
}

export function objectionToPackage(file: string, name: string): string | undefined {
  if (WITHOUT_PACKAGES.some((folder) => isIn(file, folder)))
    return 'Code that runs in the page’s own world may import no package.';
  if (name === EXTENSION_API && !WITH_EXTENSION_API.some((folder) => isIn(file, folder)))
    return `Only ${WITH_EXTENSION_API.join(', ')} may use the extension’s APIs.`;
  return undefined;
}
