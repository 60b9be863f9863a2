import { reasonOf, unanalysed } from '../../model/source/problems.ts';
import type { ResourceText } from '../../model/source/resource.ts';
import type { StackAnalysis } from '../../model/templates/types.ts';
import { ANALYSIS_TIMEOUT_MS, WORKER_IDLE_MS } from './limits.ts';
import type { FromWorker, ToWorker } from './messages.ts';
import { Questions } from './questions.ts';

/** The panel's end of the worker. It starts one when needed, and ends one that is idle, stuck or out of date. */
export class Analyser {
  private readonly analyses = new Questions<StackAnalysis>();
  private worker: Worker | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly read: (url: string) => Promise<ResourceText>,
  ) {}

  async analyse(stack: string): Promise<StackAnalysis> {
    try {
      const worker = this.worker ?? this.start();
      const analysis = this.analyses.ask((id) => worker.postMessage({ type: 'analyse', id, stack } satisfies ToWorker));
      if (this.analyses.size === 1) this.restartTimer();
      return await analysis;
    } catch (error) {
      return unanalysed(stack, error);
    }
  }

  /** Drops all that the worker has cached. Stacks in progress come back unmapped, with `reason`. */
  stop(reason: string): void {
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = undefined;
    this.analyses.failAll(reason);
  }

  private start(): Worker {
    const worker = this.startWorker();
    worker.addEventListener('error', () => this.stop('the parser failed'));
    worker.addEventListener('message', async ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'read') return worker.postMessage(await this.answerRead(data.id, data.url));
      this.analyses.answer(data.id, data.analysis);
      this.restartTimer();
    });
    this.worker = worker;
    return worker;
  }

  private answerRead(id: number, url: string): Promise<ToWorker> {
    return this.read(url).then(
      (resource) => ({ type: 'resource', id, resource }),
      (error) => ({ type: 'no-resource', id, reason: reasonOf(error) }),
    );
  }

  private restartTimer(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.stop('it took too long'),
      this.analyses.size > 0 ? ANALYSIS_TIMEOUT_MS : WORKER_IDLE_MS,
    );
  }
}
