import { defineConfig } from 'vitest/config';
import { summary } from './test/support/summary.ts';

/** The same suite runs once in each browser. Each worker keeps one browser for all its files. */
const inBrowser = (name: string) => ({
  test: {
    name,
    include: ['test/browser/**/*.test.ts'],
    env: { TEST_BROWSER: name },
    setupFiles: 'test/browser/support/between-files.ts',
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 15_000 } },
  },
});

export default defineConfig({
  test: {
    // The browsers' tests measure motion, so no more run at once than a small machine has cores.
    maxWorkers: 2,
    globalSetup: 'test/browser/support/bundle-folder.ts',
    reporters: ['default', summary],
    projects: [
      {
        // These need no build, and start no program. Their files share modules, so a file may mock
        // only a module that no other file loads.
        test: {
          name: 'unit',
          include: ['test/unit/**/*.test.ts'],
          pool: 'threads',
          isolate: false,
          testTimeout: 60_000,
        },
      },
      {
        // These run the built proxy, a shell or another program, or change their own process.
        test: {
          name: 'programs',
          include: ['test/{programs,proxy}/**/*.test.ts'],
          testTimeout: 60_000,
        },
      },
      inBrowser('chrome'),
      inBrowser('firefox'),
      {
        test: {
          name: 'install',
          include: ['test/install/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
