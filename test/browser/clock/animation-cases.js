// Each case returns what the page saw of an animation, which must be the same at any speed.

const fade = (timing = 10_000) =>
  document.body.appendChild(document.createElement('p')).animate({ opacity: [0, 0.5] }, timing);
const running = async () => {
  const animation = fade();
  await animation.ready;
  animation.currentTime = 5000;
  return animation;
};
const stateOf = ({ playState, pending, playbackRate, startTime }) => [
  playState,
  pending,
  playbackRate,
  startTime === null,
];
const ageOf = (animation) => Math.round(animation.timeline.currentTime - animation.startTime);
const untilReady = (change) => async () => {
  const animation = await running();
  change(animation);
  const before = stateOf(animation);
  await animation.ready;
  return [before, stateOf(animation)];
};

window.cases = {
  'turning round at the start'() {
    const animation = fade(1000);
    animation.playbackRate = -1;
    return [
      getComputedStyle(animation.effect.target).opacity,
      animation.effect.target.getAnimations().length,
    ];
  },
  async 'ready after cancelling one of no length'() {
    const animation = fade(0);
    animation.cancel();
    return (await animation.ready) === animation;
  },
  async "a cancel event has its moment's timeline time"() {
    const animation = await running();
    const timeMs = document.timeline.currentTime;
    const event = await new Promise((oncancel) => Object.assign(animation, { oncancel }).cancel());
    return Math.abs(event.timelineTime - timeMs) < 0.01;
  },
  'pause()': untilReady((animation) => animation.pause()),
  'pause(), then play()': untilReady((animation) => [animation.pause(), animation.play()]),
  'reverse()': untilReady((animation) => animation.reverse()),
  'updatePlaybackRate()': untilReady((animation) => animation.updatePlaybackRate(3)),
  'pause() while it is about to play'() {
    const animation = fade();
    animation.pause();
    return stateOf(animation);
  },
  async 'the start after finish()'() {
    const animation = await running();
    animation.finish();
    return [ageOf(animation), stateOf(animation)];
  },
  'a start time with no timeline'() {
    const animation = new Animation(fade().effect, null);
    animation.startTime = 1000;
    return [animation.startTime, animation.currentTime];
  },
  'a start time as a CSS value'() {
    const animation = fade();
    const startMs = document.timeline.currentTime - 500;
    animation.startTime = window.CSS.ms?.(startMs) ?? startMs;
    return Math.round(animation.currentTime);
  },
  async 'another timeline'() {
    const animation = await running();
    const { startTime, currentTime } = animation;
    animation.timeline = new DocumentTimeline({ originTime: -2000 });
    return [animation.startTime - startTime, animation.currentTime - currentTime].map(
      (ms) => Math.round(ms) + 0,
    );
  },
  "a start at another's finish event": () =>
    new Promise((resolve) => {
      fade(50).onfinish = ({ timelineTime }) => {
        const next = fade();
        next.startTime = timelineTime;
        resolve(Math.round(Math.abs(next.currentTime)));
      };
    }),
};
