import { mount } from 'svelte';
import Fade from './Fade.svelte';

mount(Fade, { target: document.body });
