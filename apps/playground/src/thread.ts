import {
  JobClient,
  type Host,
  type Job,
  type Report,
  type Request,
  type RunReply,
} from '@nnchain/jobs';

/** worker.ts as one script, which the build fills in. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** What waits on a thread is rejected with this when the thread is ended. */
export class Ended extends Error {}

/** A worker that runs jobs, and keeps what it has read between them. */
export class Thread {
  readonly client: JobClient;
  isBusy = false;
  /** Those of the last run. */
  warnings: string[] = [];
  private readonly worker = new Worker(WORKER_URL);

  constructor(progress?: Host['progress']) {
    this.client = new JobClient((order) => this.worker.postMessage(order), {
      progress,
      warn: (message) => this.warnings.push(message),
    });
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => this.client.receive(data);
    this.worker.onerror = ({ message }) =>
      this.client.abandon(new Error(message || 'no worker started'));
  }

  async run(job: Job, request: Request): Promise<RunReply> {
    this.warnings = [];
    this.isBusy = true;
    try {
      return await this.client.run(job, request);
    } finally {
      this.isBusy = false;
    }
  }

  /** A search that does not hold its thread then ends with its best answer. */
  stop(): void {
    this.worker.postMessage('stop');
  }

  end(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.client.abandon(new Ended());
  }
}
