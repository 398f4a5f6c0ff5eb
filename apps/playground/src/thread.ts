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

const urlOf = (script: string): string =>
  URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
const WORKER_URL = urlOf(WORKER_SOURCE);

/** What waits on a thread is rejected with this when the thread is ended. */
export class Ended extends Error {}

/** A worker that runs jobs, and keeps what it has read between them. */
export class Thread {
  readonly client: JobClient;
  isBusy = false;
  private readonly worker = new Worker(WORKER_URL);
  private stopUrl = '';

  constructor(host: Pick<Host, 'warn' | 'progress'> = { warn: () => undefined }) {
    this.client = new JobClient((order) => this.worker.postMessage(order), host);
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => this.client.receive(data);
    this.worker.onerror = ({ message }) =>
      this.client.abandon(new Error(message || 'no worker started'));
  }

  async run(job: Job, request: Request): Promise<RunReply> {
    this.stop();
    this.worker.postMessage((this.stopUrl = urlOf('')));
    this.isBusy = true;
    try {
      return await this.client.run(job, request);
    } finally {
      this.isBusy = false;
    }
  }

  /** A search then ends with its best answer. */
  stop(): void {
    URL.revokeObjectURL(this.stopUrl);
  }

  end(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.client.abandon(new Ended());
  }
}
