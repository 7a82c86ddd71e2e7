/** Which of the two themes the panel wears: DevTools' own, else the system's. */
import { signal } from '@preact/signals';

/** Read it wherever colours are copied out of CSS, as for a canvas. */
export const theme = signal<'light' | 'dark'>('light');

interface ThemedPanels {
  themeName: string;
  /** Firefox. */
  onThemeChanged?: { addListener(listener: (name: string) => void): void };
  /** Chrome. */
  setThemeChangeHandler?(listener: (name: string) => void): void;
}

function wear(name: string): void {
  const next = name === 'dark' ? 'dark' : 'light';
  document.documentElement.dataset.theme = next;
  theme.value = next;
}

export function followTheme(asked: string | null, panels?: ThemedPanels): void {
  if (asked) {
    wear(asked);
  } else if (panels) {
    wear(panels.themeName);
    panels.onThemeChanged?.addListener(wear);
    panels.setThemeChangeHandler?.(wear);
  } else {
    const dark = matchMedia('(prefers-color-scheme: dark)');
    const follow = (): void => wear(dark.matches ? 'dark' : 'light');
    dark.addEventListener('change', follow);
    follow();
  }
}
