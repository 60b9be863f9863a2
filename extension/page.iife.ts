// The runtime's core. It runs in the page's own world, in every frame, before the page's first script.
import { openChannel } from '../runtime/capture/channel.ts';
import { startRuntime } from '../runtime/capture/start.ts';
import { takeExtras } from '../runtime/capture/take-extras.ts';
import { isLocalOrigin } from '../runtime/wire/sites.ts';

/** Supplied by the build: see scripts/injected-scripts.ts. */
declare const pausedByErrorgram: () => void;
declare const lentToExtras: unknown;

try {
  // A frame is part of the site that embeds it, and a sandboxed one has no origin of its own.
  const ancestors = location.ancestorOrigins;
  startRuntime({
    isActive: isLocalOrigin(ancestors[ancestors.length - 1] ?? location.origin) || isLocalOrigin(origin),
    pause: pausedByErrorgram,
    openChannel,
    bringExtras: (parts) => takeExtras(parts, lentToExtras),
  });
} catch {
  // A parent frame has broken this frame's built-ins already. Staying out is the only harmless choice.
}
