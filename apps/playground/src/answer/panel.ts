// Runs the job, and shows its answer: the summary, the picture, the table and the downloads.
import {
  checkRules,
  isUsersFault,
  parseOptions,
  PICTURE,
  type Request,
  type RunReply,
} from '@nnchain/jobs';
import { byId, element, onClick, save } from '../dom';
import { clearFaults, showFault } from '../fields';
import { Ended, Thread } from '../thread';
import { Viewer } from '../viewer/viewer';
import { inPageTerms, slotsOf, type Work } from '../work';
import { showCall, showRecipe } from './recipe';
import { RowsTable } from './table';

/** After this long, a second thread gives answers to look at, with time limits that grow from the first by the factor. */
const [MILLISECONDS_UNSEEN, FIRST_SECONDS, GROWTH] = [1000, 0.3, 3];

const part = (id: string): HTMLElement => byId(id, HTMLElement);

export class AnswerPanel {
  private readonly viewer = new Viewer((row) => void this.table.reveal(row));
  private readonly table = new RowsTable((row) => this.viewer.select(row));
  private readonly progress = byId('progress', HTMLProgressElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private thread?: Thread;
  private sketcher?: Thread;
  private work?: Work;
  /** Counts the runs, so that a late answer to an earlier one is not shown. */
  private run = 0;
  private finished: Promise<RunReply | undefined> = Promise.resolve(undefined);
  private keepsBest = false;
  private isStopping = false;

  constructor() {
    onClick('stop', () => this.stop());
  }

  solve(work: Work): void {
    if (this.thread?.isBusy) this.endThread();
    this.endSketches();
    if (work.job !== this.work?.job) this.offerDownloads(work);
    this.work = work;
    this.keepsBest = this.isStopping = false;
    clearFaults();
    for (const id of ['error', 'warnings']) part(id).replaceChildren();
    showRecipe(work);
    this.finished = this.attempt(work, ++this.run);
  }

  private async attempt(work: Work, run: number): Promise<RunReply | undefined> {
    const { job } = work;
    const missing = slotsOf(job).find(({ key, isOptional }) => !isOptional && !work.files[key]);
    if (missing) {
      this.clear(`Drop or choose a file for “${missing.label}”.`);
      return undefined;
    }
    const startedAt = performance.now();
    this.setStatus('Reading…', true);
    try {
      const files = Object.fromEntries(Object.entries(work.files).filter(([, file]) => file));
      const request = { files, options: parseOptions(job, work.texts) };
      checkRules(job, { ...request.options, ...files });
      const thread = (this.thread ??= this.newThread());
      setTimeout(() => void this.sketch(work, request, run), MILLISECONDS_UNSEEN);
      const reply = await thread.run(job, request);
      this.endSketches();
      await this.show(work, thread, reply, run);
      if (run !== this.run) return undefined;
      const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
      this.setStatus(
        this.isStopping ? 'Stopped. This is the best answer so far.' : `Solved in ${seconds} s.`,
      );
      for (const button of part('downloads').querySelectorAll('button'))
        button.hidden = reply.whyNot[button.value] !== undefined;
      return reply;
    } catch (error) {
      if (run !== this.run || error instanceof Ended) return undefined;
      this.endSketches();
      const message = isUsersFault(error) ? error.message : `The job failed: ${String(error)}`;
      this.clear(this.isStopping ? 'Stopped.' : 'Not solved.');
      if (this.isStopping) return undefined;
      part('error').textContent = inPageTerms(message, job);
      showFault(work, message);
      return undefined;
    }
  }

  private newThread(): Thread {
    return new Thread({
      warn: (message) =>
        this.work &&
        part('warnings').append(element('li', {}, inPageTerms(message, this.work.job))),
      progress: (label, keepsBest) => {
        this.keepsBest = keepsBest;
        const update = (done: number, total: number): void => {
          if (!this.isStopping)
            this.setStatus(`${label}…`, true, total > 0 ? done / total : undefined);
        };
        update(0, 0);
        return { update, stop: () => undefined };
      },
    });
  }

  /** While a long search goes on, shorter ones show how its answer improves. */
  private async sketch(work: Work, { files, options }: Request, run: number): Promise<void> {
    const isWanted = (): boolean =>
      run === this.run && this.thread?.isBusy === true && !this.isStopping;
    if (!('timeLimit' in work.job.options) || !isWanted()) return;
    const sketcher = (this.sketcher = new Thread());
    const most = typeof options.timeLimit === 'number' ? options.timeLimit / 2 : 60;
    for (let timeLimit = FIRST_SECONDS; timeLimit <= most && isWanted(); timeLimit *= GROWTH) {
      // The search itself reports any fault.
      await sketcher
        .run(work.job, { files, options: { ...options, timeLimit } })
        .then((reply) =>
          this.show(work, sketcher, { ...reply, summary: `So far: ${reply.summary}` }, run),
        )
        .catch(() => undefined);
      if (sketcher !== this.sketcher) return;
    }
  }

  private async show(
    work: Work,
    { client }: Thread,
    { summary, whyNot, call }: RunReply,
    run: number,
  ): Promise<void> {
    const scene = whyNot[PICTURE] ? undefined : await client.ask('scene', undefined);
    if (run !== this.run) return;
    part('summary').textContent = inPageTerms(summary, work.job);
    showCall(call);
    const hasModel = '.obj' in work.job.outputs && !whyNot['.obj'];
    const model = async (): Promise<string> =>
      new Blob((await client.ask('file', '.obj')) as BlobPart[]).text();
    this.viewer.show(
      scene,
      [work.job, ...Object.values(work.files).map((file) => file?.name)],
      hasModel ? model : undefined,
    );
    part('results').hidden = false;
    await this.table.show((query) => client.ask('rows', query));
  }

  /** The buttons stay in place through a change of option, and wait for its answer. */
  private offerDownloads({ job }: Work): void {
    const buttons = [...Object.keys(job.outputs), PICTURE].map((value) =>
      element('button', { value, onclick: () => void this.download(value) }, value),
    );
    part('downloads').replaceChildren('Download', ...buttons);
  }

  private async download(kind: string): Promise<void> {
    const reply = await this.finished;
    if (!reply || !this.work || !this.thread) return;
    const { job, files } = this.work;
    try {
      if (reply.whyNot[kind]) throw new Error(reply.whyNot[kind]);
      const slots = slotsOf(job);
      const main =
        slots.find(({ key, kinds }) => files[key] && kinds.includes('table')) ?? slots[0];
      const stem = files[main.key]?.name.replace(/\.\w+(\.(gz|pbf))?$/, '') ?? '';
      const content = new Blob((await this.thread.client.ask('file', kind)) as BlobPart[]);
      save(content, `${stem}-${job.name}${kind === PICTURE ? '-picture.svg' : kind}`);
    } catch (error) {
      part('error').textContent = inPageTerms((error as Error).message, job);
    }
  }

  /** A search ends with its best answer, and a second press changes nothing. Other work ends at once. */
  private stop(): void {
    if (this.isStopping || !this.thread?.isBusy) return;
    this.isStopping = true;
    if (this.keepsBest) {
      this.setStatus('Stopping…', true);
      this.thread.stop();
      return;
    }
    this.endThread();
    this.endSketches();
    this.clear('Stopped.');
  }

  private endThread(): void {
    this.thread?.end();
    this.thread = undefined;
  }

  private endSketches(): void {
    this.sketcher?.end();
    this.sketcher = undefined;
  }

  private clear(status: string): void {
    part('results').hidden = true;
    part('summary').replaceChildren();
    this.setStatus(status);
  }

  private setStatus(text: string, isBusy = false, share?: number): void {
    // A screen reader would repeat the same words each time that they were set.
    if (part('status').textContent !== text) part('status').textContent = text;
    if (!isBusy && document.activeElement === this.stopButton) part('solve').focus();
    part('answer').ariaBusy = String(isBusy);
    this.stopButton.disabled = this.progress.hidden = !isBusy;
    if (share === undefined) this.progress.removeAttribute('value');
    else this.progress.value = share;
  }
}
