// Registered for a site that the user turned on, to apply that before the page's first script.
import { isolatedWorld } from '../relay-global.ts';

isolatedWorld.errorgramRelay?.configure({ active: true });
