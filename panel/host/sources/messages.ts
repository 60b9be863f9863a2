import type { ResourceText } from '../../model/source/resource.ts';
import type { StackAnalysis } from '../../model/templates/types.ts';

/** Only the panel can ask DevTools for a script, so the worker asks the panel. An answer has its question's `id`. */
export type ToWorker =
  | { readonly type: 'analyse'; readonly id: number; readonly stack: string }
  | { readonly type: 'resource'; readonly id: number; readonly resource: ResourceText }
  | { readonly type: 'no-resource'; readonly id: number; readonly reason: string };

export type FromWorker =
  | { readonly type: 'analysis'; readonly id: number; readonly analysis: StackAnalysis }
  | { readonly type: 'read'; readonly id: number; readonly url: string };
