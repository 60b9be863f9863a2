// The runtime's extras. The build makes this the body of the function that `runtime/wire/extras.ts` describes.
import { PageExtras } from '../runtime/capture/extras/page-extras.ts';
import type { Parts } from '../runtime/capture/parts.ts';

/** That function's parameter. */
declare const coreParts: Parts;

coreParts.extras = new PageExtras(coreParts);
