import type { Job, Request, RunReply } from '@nnchain/jobs';
import { Thread } from '../thread';

/** They begin after this long, and their time limits grow from the first by the factor. */
const [MILLISECONDS_UNSEEN, FIRST_SECONDS, GROWTH] = [1000, 0.4, 2];

export interface Sketch {
  thread: Thread;
  reply: RunReply;
}

/**
 * Shorter searches beside a long one, which show how its answer improves. A busy worker hears no message,
 * and a page that is opened from disk may share no memory with it. So where a search holds its thread,
 * the last of these is also what Stop keeps. Two threads take turns: one holds that answer while the other searches.
 */
export class Sketches {
  private threads: Thread[] = [];
  private last?: Sketch;
  private onNext?: (sketch: Sketch) => void;
  private readonly timer = setTimeout(() => void this.draw(), MILLISECONDS_UNSEEN);

  constructor(
    private readonly job: Job,
    private readonly request: Request,
    private readonly show: (sketch: Sketch) => Promise<void>,
  ) {}

  /** The last sketch, or the first once it is there. Its thread then belongs to the caller. */
  async take(): Promise<Sketch> {
    const sketch = this.last ?? (await new Promise<Sketch>((resolve) => (this.onNext = resolve)));
    this.threads = this.threads.filter((thread) => thread !== sketch.thread);
    this.end();
    return sketch;
  }

  end(): void {
    clearTimeout(this.timer);
    for (const thread of this.threads.splice(0)) thread.end();
  }

  private async draw(): Promise<void> {
    const { job } = this;
    const { files, options } = this.request;
    if (!('timeLimit' in job.options)) return;
    const most = typeof options.timeLimit === 'number' ? options.timeLimit / 2 : Infinity;
    const threads = (this.threads = [new Thread(), new Thread()]);
    try {
      for (let turn = 0; this.threads.length > 0; turn++) {
        const timeLimit = FIRST_SECONDS * GROWTH ** turn;
        if (turn > 0 && timeLimit > most) return;
        const thread = threads[turn % 2];
        const oneThread = 'threads' in job.options ? { threads: 1 } : {};
        this.last = {
          thread,
          reply: await thread.run(job, { files, options: { ...options, ...oneThread, timeLimit } }),
        };
        this.onNext?.(this.last);
        if (this.onNext) return;
        await this.show(this.last);
      }
    } catch {
      // The long search reports any fault.
    }
  }
}
