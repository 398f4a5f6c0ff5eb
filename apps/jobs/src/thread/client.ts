import type { Job } from '../define/job';
import type { Request } from '../define/run';
import type { Host, StepProgress } from '../host';
import { InputError, UsageError } from '../messages';
import type { Calls, Order, Report, RunOrder, RunReply } from './protocol';

const ERRORS = { input: InputError, usage: UsageError, ours: Error };

interface Waiting {
  resolve: (value: never) => void;
  reject: (error: Error) => void;
}

/** A front end's side of a thread that runs jobs. Give it each report that the thread sends. */
export class JobClient {
  private readonly waiting = new Map<number, Waiting>();
  private orders = 0;
  private sent: Request['files'] = {};
  private step: StepProgress | undefined;

  constructor(
    private readonly post: (order: Order) => void,
    private readonly host: Pick<Host, 'warn' | 'progress'>,
  ) {}

  /** A file that the thread has already is not sent again, and so is not read again. */
  run(job: Job, { files, options, outputs }: Request): Promise<RunReply> {
    const news: RunOrder['files'] = {};
    for (const [key, file] of Object.entries(files))
      if (file) news[key] = file === this.sent[key] ? 'same' : file;
    this.sent = { ...files };
    return this.ask('run', { job: job.name, files: news, options, outputs });
  }

  ask<Name extends keyof Calls>(
    call: Name,
    argument: Parameters<Calls[Name]>[0],
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const id = this.orders++;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { resolve, reject });
      this.post({ id, call, argument });
    });
  }

  receive(report: Report): void {
    if (report.type === 'warning') this.host.warn(report.message);
    else if (report.type === 'step')
      this.step = this.host.progress?.(report.label, report.keepsBest);
    else if (report.type === 'progress') this.step?.update(report.done, report.total);
    else if (report.type === 'stepped') this.step?.stop();
    else {
      const waiting = this.waiting.get(report.id);
      this.waiting.delete(report.id);
      if (report.type === 'reply') waiting?.resolve(report.value as never);
      else waiting?.reject(new ERRORS[report.kind](report.message));
    }
  }

  /** Rejects all that is still waiting, for when the thread has ended. */
  abandon(reason: Error): void {
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }
}
