/** Ends a run with the reasons for its skipped tests, and one line of totals over all projects. */
import type { Reporter, TestModule } from 'vitest/node';

/** A hook that fails, or a file that does not load, fails no test. Each counts as one failure. */
const brokenParts = (module: TestModule): number =>
  [module, ...module.children.allSuites()].filter((part) => part.errors().length > 0).length;

export const summary: Reporter = {
  onTestRunEnd(modules, unhandledErrors) {
    const results = modules.flatMap((module) =>
      [...module.children.allTests()].map((test) => test.result()),
    );
    const notes = results.flatMap((result) => (result.state === 'skipped' && result.note) || []);
    for (const note of new Set(notes)) {
      console.log(`Skipped ${notes.filter((each) => each === note).length}: ${note}`);
    }
    const [passed, failedTests] = ['passed', 'failed'].map(
      (wanted) => results.filter(({ state }) => state === wanted).length,
    );
    const skipped = results.length - passed - failedTests;
    const failed = modules.reduce(
      (sum, module) => sum + brokenParts(module),
      failedTests + unhandledErrors.length,
    );
    console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
  },
};
