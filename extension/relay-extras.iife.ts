// Follows the extras' script, in the relay's world: it vouches for them, and brings the relay's own.
import { observeUserSteps } from './observers/user-steps.ts';
import { isolatedWorld } from './relay-global.ts';

/** Supplied by the build: see scripts/injected-scripts.ts. */
declare const extrasSource: string;

isolatedWorld.errorgramRelay?.extend(extrasSource, observeUserSteps);
