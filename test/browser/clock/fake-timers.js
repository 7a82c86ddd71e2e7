import { install } from '@sinonjs/fake-timers';

window.installFakes = (options) => {
  window.clock = install({ now: 1e12, ...options });
};

/** Uses every kind of fake, and gives a way to move the fake clock on and see what ran. */
window.useFakes = () => {
  const log = [];
  const note =
    (name) =>
    (...args) =>
      log.push([name, ...args, ...readClocks()]);
  setTimeout(note('timeout'), 500, 'a');
  setTimeout(note('at once'));
  clearTimeout(setTimeout(note('cleared'), 10));
  const interval = setInterval(note('interval'), 250);
  requestAnimationFrame(note('frame'));
  requestAnimationFrame(() => requestAnimationFrame(note('second frame')));
  cancelAnimationFrame(requestAnimationFrame(note('cancelled')));
  window.tick = (ms) => {
    log.push(['before the tick', clock.countTimers(), ...readClocks()]);
    clock.tick(ms);
    clearInterval(interval);
    return [...log, clock.countTimers()];
  };
};

const readClocks = () => [
  Date.now(),
  new Date().toISOString(),
  Date(),
  performance.now(),
  performance.timeOrigin,
  window.Temporal?.Now.instant().epochMilliseconds,
  new Intl.DateTimeFormat('en', { timeStyle: 'medium', dateStyle: 'short' }).format(),
];
