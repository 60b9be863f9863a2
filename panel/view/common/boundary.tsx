import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { LinkButton } from './controls.tsx';

/** Keeps a failure in one part of the panel from blanking the rest. */
export function Boundary({ what, children }: { what: string; children: ComponentChildren }): JSX.Element {
  const [error, reset] = useErrorBoundary((thrown) => console.error(thrown));
  if (!error) return <>{children}</>;
  return (
    <p class="notice notice-error" role="alert">
      Errorgram could not draw {what} ({String(error)}). <LinkButton onClick={reset}>Try again</LinkButton>
    </p>
  );
}
