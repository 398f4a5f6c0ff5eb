// Gives each task a worker of its own, and shows what that worker reports.
import { AS_FLAGS, JobClient, parseOptions, PICTURE, spell } from '@nnchain/jobs';
import type { InputFile, Job, Report } from '@nnchain/jobs';
import { byId, element, onClick } from './dom';
import { Viewer } from './viewer';

/** worker.ts as one script, which the build fills in. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

export class AnswerPanel {
  private readonly viewer = new Viewer();
  private readonly panel = byId('answer', HTMLElement);
  private readonly status = byId('status', HTMLElement);
  private readonly progress = byId('progress', HTMLProgressElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private readonly error = byId('error', HTMLElement);
  private readonly summary = byId('summary', HTMLElement);
  private readonly warnings = byId('warnings', HTMLElement);
  private readonly downloads = byId('downloads', HTMLElement);
  private worker?: Worker;

  constructor() {
    onClick('stop', () => this.clear('Stopped.'));
  }

  async solve(job: Job, given: [string, File][], texts: Record<string, string>): Promise<void> {
    this.reset();
    this.setStatus('Reading…', true);
    const startedAt = performance.now();
    const worker = (this.worker = new Worker(WORKER_URL));
    const client = new JobClient((order) => worker.postMessage(order), {
      warn: (message) => this.warn(message),
      progress: (label) => ({
        update: (done, total) =>
          this.setStatus(`${label}…`, true, total > 0 ? done / total : undefined),
        stop: () => undefined,
      }),
    });
    worker.onmessage = ({ data }: MessageEvent<Report>) => client.receive(data);
    const blobOf = async (kind: string): Promise<Blob> =>
      new Blob((await client.ask('file', kind)) as BlobPart[], { type: 'image/svg+xml' });
    try {
      const files: Record<string, InputFile> = {};
      for (const [key, file] of given)
        files[key] = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
      const { summary, whyNot } = await client.run(job, {
        files,
        options: parseOptions(job, texts),
      });
      this.summary.textContent = spell(summary, AS_FLAGS);
      this.viewer.show(
        whyNot[PICTURE] ? undefined : await blobOf(PICTURE),
        summary.split('\n', 1)[0],
      );
      const buttons = Object.keys(whyNot)
        .filter((kind) => !whyNot[kind])
        .map((kind) => {
          const onclick = (): void =>
            void blobOf(kind).then((blob) => save(blob, job, given[0][1], kind));
          return element('button', { type: 'button', onclick }, kind);
        });
      this.downloads.replaceChildren('Download', ...buttons);
      this.setStatus(`Solved in ${((performance.now() - startedAt) / 1000).toFixed(1)} s.`);
    } catch (error) {
      if (worker === this.worker) this.refuse((error as Error).message);
    }
  }

  /** Ends any work, and shows only this status. */
  clear(status: string): void {
    this.reset();
    this.viewer.show();
    this.setStatus(status);
  }

  refuse(message: string): void {
    this.clear('Not solved.');
    this.error.textContent = spell(message, AS_FLAGS);
  }

  warn(message: string): void {
    this.warnings.append(element('li', {}, spell(message, AS_FLAGS)));
  }

  private reset(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const part of [this.error, this.summary, this.warnings, this.downloads])
      part.replaceChildren();
  }

  private setStatus(text: string, isBusy = false, share?: number): void {
    // A screen reader would repeat the same words each time that they were set.
    if (this.status.textContent !== text) this.status.textContent = text;
    if (!isBusy && document.activeElement === this.stopButton) byId('solve', HTMLElement).focus();
    this.panel.ariaBusy = String(isBusy);
    this.stopButton.disabled = this.progress.hidden = !isBusy;
    if (share === undefined) this.progress.removeAttribute('value');
    else this.progress.value = share;
  }
}

function save(content: Blob, job: Job, { name }: File, kind: string): void {
  const stem = name.replace(/(\.\w+)+$/, '');
  const download = `${stem}-${job.name}${kind === PICTURE ? '-picture.svg' : kind}`;
  const href = URL.createObjectURL(content);
  element('a', { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
