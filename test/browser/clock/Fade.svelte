<script>
import { fade } from 'svelte/transition';

let shown = $state(false);
</script>

<button type="button" onclick={() => { shown = true; }}>Show</button>
{#if shown}
  <p in:fade={{ delay: 200, duration: 1000 }}>Here</p>
{/if}
