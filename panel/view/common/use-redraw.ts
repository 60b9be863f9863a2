import { useReducer } from 'preact/hooks';

/** For a component that shows state which Preact cannot watch. */
export function useRedraw(): () => void {
  const [, dispatch] = useReducer((count: number, _action: undefined) => count + 1, 0);
  return () => dispatch(undefined);
}
