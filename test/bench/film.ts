/** A film against the same number of screenshots, which a plain browser takes of the same moving page. */
import { check, type Stage, timeMs } from './stage';
import { inTurns, print } from './turns';

const FRAMES = 31;
const PAGE = `<style>
    html { overflow: hidden }
    p { animation: drift 4s linear infinite }
    @keyframes drift { to { translate: 480px } }
  </style>${'<p>A line of text that moves along, so that no two pictures are alike.'.repeat(16)}`;

export async function film(stage: Stage, rounds: number) {
  const url = stage.site.page(PAGE);
  const filmAt = (fps: number) => () =>
    stage.inspected({}, async (page, scope) => {
      await page.goto(url);
      return timeMs(async () => {
        const { frames } = await scope.film({ durationMs: ((FRAMES - 1) * 1000) / fps, fps });
        check(new Set(frames.map(({ png }) => png)).size === FRAMES, `${FRAMES} pictures`);
      });
    });
  const figures = await inTurns(rounds, {
    'screenshots alone': () =>
      stage.plain(async (page) => {
        await page.goto(url);
        return timeMs(async () => {
          for (let count = 0; count < FRAMES; count++) await page.screenshot();
        });
      }),
    'a film at 60 fps': filmAt(60),
    'a film at 20 fps': filmAt(20),
  });
  print(`${FRAMES} pictures, ms`, figures, { 'a film at 60 fps': 1.5, 'a film at 20 fps': 1.5 });
}
