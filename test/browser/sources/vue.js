import { createApp, h, ref, Transition } from 'vue';

const isShown = ref(false);
const HelpTip = {
  name: 'HelpTip',
  render: () =>
    h(Transition, { name: 'tip' }, () => isShown.value && h('p', { role: 'tooltip' }, 'Try this')),
};
const show = () => {
  isShown.value = true;
};

createApp({ render: () => [h('button', { id: 'show', onClick: show }, 'Help'), h(HelpTip)] }).mount(
  '#root',
);
