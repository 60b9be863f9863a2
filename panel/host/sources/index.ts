import browser from 'webextension-polyfill';
import type { StackAnalysis } from '../../model/templates/types.ts';
import { Analyser } from './analyser.ts';
import { type InspectedWindow, PageResources } from './page-resources.ts';

export interface Sources {
  /** Never rejects: what went wrong is among the analysis's problems. */
  analyse(stack: string): Promise<StackAnalysis>;
  /** After a navigation the same URL may be another script. */
  forget(): void;
}

/** Reads the inspected page's scripts and source maps. */
export function createSources(): Sources {
  const resources = new PageResources(browser.devtools.inspectedWindow as unknown as InspectedWindow);
  const analyser = new Analyser(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    (url) => resources.read(url),
  );
  return {
    analyse: (stack) => analyser.analyse(stack),
    forget() {
      resources.forget();
      analyser.stop('the page navigated away');
    },
  };
}
