import { useReducer } from 'preact/hooks';

/** Gives a function that renders the component again, for state that lives outside Preact. */
export function useRedraw(): () => void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  return redraw;
}
