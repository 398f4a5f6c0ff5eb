// Runs the job, and shows its answer: the summary, the picture, the table and the downloads.
import {
  checkRules,
  isUsersFault,
  parseOptions,
  PICTURE,
  type Request,
  type Host,
} from '@nnchain/jobs';
import { byId, element, onClick, save } from '../dom';
import { clearFaults, showFault } from '../fields';
import { Ended, Thread } from '../thread';
import { Viewer } from '../viewer/viewer';
import { inPageTerms, slotsOf, type Work } from '../work';
import { showCall, showRecipe } from './recipe';
import { Sketches, type Sketch } from './sketches';
import { RowsTable } from './table';

const part = (id: string): HTMLElement => byId(id, HTMLElement);

export class AnswerPanel {
  private readonly viewer = new Viewer((row) => void this.table.reveal(row));
  private readonly table = new RowsTable((row) => this.viewer.select(row));
  private readonly progress = byId('progress', HTMLProgressElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private thread?: Thread;
  private keepSketch?: () => void;
  private work?: Work;
  /** Counts the runs, so that a late answer to an earlier one is not shown. */
  private run = 0;
  private finished: Promise<Sketch | undefined> = Promise.resolve(undefined);
  private keepsBest = false;
  private isStopping = false;

  constructor() {
    onClick('stop', () => this.stop());
  }

  solve(work: Work): void {
    if (this.thread?.isBusy) this.endThread();
    // A sketch that was kept has a thread of its own.
    void this.finished.then((last) => last?.thread !== this.thread && last?.thread.end());
    if (work.job !== this.work?.job) this.offerDownloads(work);
    this.work = work;
    this.keepsBest = this.isStopping = false;
    clearFaults();
    for (const id of ['error', 'warnings']) part(id).replaceChildren();
    showRecipe(work);
    this.finished = this.attempt(work, ++this.run);
  }

  private async attempt(work: Work, run: number): Promise<Sketch | undefined> {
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
      const answer = await this.search(work, request, run);
      const { reply } = answer;
      await this.show(work, answer, run);
      if (run !== this.run) return undefined;
      const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
      this.setStatus(
        this.isStopping ? 'Stopped. This is the best answer so far.' : `Solved in ${seconds} s.`,
      );
      for (const button of part('downloads').querySelectorAll('button'))
        button.hidden = reply.whyNot[button.value] !== undefined;
      return answer;
    } catch (error) {
      if (run !== this.run || error instanceof Ended) return undefined;
      const message = isUsersFault(error) ? error.message : `The job failed: ${String(error)}`;
      this.clear(this.isStopping ? 'Stopped.' : 'Not solved.');
      if (this.isStopping) return undefined;
      part('error').textContent = inPageTerms(message, job);
      showFault(work, message);
      return undefined;
    }
  }

  private readonly showProgress: Host['progress'] = (label, keepsBest) => {
    this.keepsBest = keepsBest;
    const update = (done: number, total: number): void => {
      if (!this.isStopping) this.setStatus(`${label}…`, true, total > 0 ? done / total : undefined);
    };
    update(0, 0);
    return { update, stop: () => undefined };
  };

  /** The search's own answer, or a sketch that Stop has kept in its place. */
  private async search(work: Work, request: Request, run: number): Promise<Sketch> {
    const thread = (this.thread ??= new Thread(this.showProgress));
    const sketches = new Sketches(work.job, request, (sketch) =>
      this.show(work, sketch, run, 'So far: '),
    );
    const kept = new Promise<Sketch>(
      (resolve) => (this.keepSketch = () => resolve(sketches.take())),
    );
    try {
      const answer = await Promise.race([
        thread.run(work.job, request).then((reply) => ({ thread, reply })),
        kept,
      ]);
      if (answer.thread !== thread) this.endThread();
      return answer;
    } finally {
      sketches.end();
    }
  }

  private async show(
    work: Work,
    { thread, reply }: Sketch,
    run: number,
    prefix = '',
  ): Promise<void> {
    const { client } = thread;
    const { summary, whyNot, call } = reply;
    const scene = whyNot[PICTURE] ? undefined : await client.ask('scene', undefined);
    if (run !== this.run) return;
    part('summary').textContent = prefix + inPageTerms(summary, work.job);
    part('warnings').replaceChildren(
      ...thread.warnings.map((text) => element('li', {}, inPageTerms(text, work.job))),
    );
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
    const buttons = [...Object.keys(job.outputs), PICTURE].map((value) => {
      const button = element('button', { value }, value);
      // A field that loses the focus solves again, which could move the button away in mid-click.
      button.onmousedown = (event) => event.preventDefault();
      button.onclick = () => {
        button.focus();
        void this.download(value);
      };
      return button;
    });
    part('downloads').replaceChildren('Download', ...buttons);
  }

  private async download(kind: string): Promise<void> {
    const answer = await this.finished;
    if (!answer || !this.work) return;
    const { reply, thread } = answer;
    const { job, files } = this.work;
    try {
      if (reply.whyNot[kind]) throw new Error(reply.whyNot[kind]);
      const slots = slotsOf(job);
      const main =
        slots.find(({ key, kinds }) => files[key] && kinds.includes('table')) ?? slots[0];
      const stem = files[main.key]?.name.replace(/\.\w+(\.(gz|pbf))?$/, '') ?? '';
      const content = new Blob((await thread.client.ask('file', kind)) as BlobPart[]);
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
      if (this.work?.job.holdsThread) this.keepSketch?.();
      else this.thread.stop();
      return;
    }
    this.endThread();
    this.clear('Stopped.');
  }

  private endThread(): void {
    this.thread?.end();
    this.thread = undefined;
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
