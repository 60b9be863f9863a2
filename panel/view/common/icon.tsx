import type { JSX } from 'preact';

const PATHS = {
  clear: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14ZM5 5l10 10',
  pause: 'M7.5 5v10M12.5 5v10',
  timeline: 'M3 16.5h14M5.5 14v-4M8.5 14V4M11.5 14V8M14.5 14v-3',
  open: 'M10 13V4M6.5 7.5 10 4l3.5 3.5M4.5 13v3h11v-3',
  save: 'M10 3.5v9M6.5 9 10 12.5 13.5 9M4.5 13v3h11v-3',
  settings: 'M3.5 6.5h13M3.5 13.5h13M7.5 4v5M12.5 11v5',
  more: 'M10 5v.5M10 9.75v.5M10 14.5v.5',
  close: 'M6 6l8 8M14 6l-8 8',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  pressed?: boolean;
  testId?: string;
}

export function IconButton({ icon, label, onClick, pressed, testId }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      data-testid={testId}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
