<script>
import { backOut } from 'svelte/easing';
import { Spring } from 'svelte/motion';
import { scale } from 'svelte/transition';

let shown = $state(false);
const x = new Spring(0, { stiffness: 0.1, damping: 0.25 });
</script>

<button type="button" id="toggle" onclick={() => { shown = !shown; }}>Toggle</button>
<button type="button" id="move" onclick={() => { x.target = x.target ? 0 : 200; }}>Move</button>
<div data-testid="ball" style="width: 20px; height: 20px; background: teal; translate: {x.current}px"></div>
{#if shown}
  <p role="status" transition:scale={{ duration: 500, easing: backOut }}>Note added</p>
{/if}
