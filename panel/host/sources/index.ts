import { parseStack } from '../../model/source/stack.ts';
import type { StackAnalysis } from '../../model/templates/types.ts';

export interface Sources {
  analyse(stack: string): Promise<StackAnalysis>;
  forget(): void;
}

export function createSources(): Sources {
  return {
    analyse: async (stack) => ({ frames: parseStack(stack), templates: [], problems: ['Scripts are not read yet.'] }),
    forget: () => {},
  };
}
