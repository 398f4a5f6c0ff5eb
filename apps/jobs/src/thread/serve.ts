import type { Job } from '../define/job';
import { Memory } from '../define/memory';
import { isUsersFault, PICTURE, runJob, type Products } from '../define/run';
import type { Host, InputFile, StepProgress } from '../host';
import { UsageError } from '../messages';
import { previewOf } from '../read/preview';
import { AnswerRows } from './answer-rows';
import type { Calls, Order, Report } from './protocol';

const MILLISECONDS_BETWEEN_REPORTS = 50;

/** The thread's side. It returns the function that takes each order. They are done in turn. */
export function serve(
  jobs: Job[],
  send: (report: Report) => void,
  platform: Omit<Host, 'warn' | 'progress'>,
): (order: Order) => void {
  const calls = callsOf(jobs, {
    ...platform,
    warn: (message) => send({ type: 'warning', message }),
    progress: (label, keepsBest) => reportedStep(send, label, keepsBest),
  });
  async function perform({ id, call, argument }: Order): Promise<void> {
    try {
      send({ type: 'reply', id, value: await calls[call](argument as never) });
    } catch (error) {
      const kind = error instanceof UsageError ? 'usage' : isUsersFault(error) ? 'input' : 'ours';
      send({ type: 'failure', id, kind, message: (error as Error).message });
    }
  }
  let last = Promise.resolve();
  return (order) => void (last = last.then(() => perform(order)));
}

function callsOf(jobs: Job[], host: Host): Calls {
  const memory = new Memory();
  let files: Record<string, InputFile> = {};
  let products: Products | undefined;
  let rows: AnswerRows | undefined;
  function answer(): Products {
    if (!products) throw new Error('No job has been solved.');
    return products;
  }
  return {
    async run({ job: name, files: sent, options, outputs }) {
      products = rows = undefined;
      files = Object.fromEntries(
        Object.entries(sent).map(([key, file]) => [key, file === 'same' ? files[key] : file]),
      );
      const job = jobs.find((each) => each.name === name);
      if (!job) throw new Error(`There is no job named ${name}.`);
      products = await runJob(job, { files, options, outputs }, host, memory);
      const kinds = outputs ?? [PICTURE, ...Object.keys(job.outputs)];
      const whyNot = Object.fromEntries(kinds.map((kind) => [kind, answer().whyNot(kind)]));
      return { summary: products.summary(), call: products.call(), whyNot };
    },
    file: (kind) => [...answer().file(kind)],
    scene() {
      const scene = answer().scene();
      return { ...scene, details: scene.details() };
    },
    rows: (query) => (rows ??= new AnswerRows(answer().table())).page(query),
    preview: ({ file, options }) => previewOf(file, options),
    jobPreview: async (wanted) =>
      (await jobs
        .find(({ name }) => name === wanted.job)
        ?.preview?.(wanted.files, wanted.options)) ?? {},
  };
}

function reportedStep(
  send: (report: Report) => void,
  label: string,
  keepsBest: boolean,
): StepProgress {
  send({ type: 'step', label, keepsBest });
  let reportedAt = 0;
  return {
    update(done, total) {
      if (Date.now() - reportedAt < MILLISECONDS_BETWEEN_REPORTS) return;
      reportedAt = Date.now();
      send({ type: 'progress', done, total });
    },
    stop: () => send({ type: 'stepped' }),
  };
}
