// Keeps the work of each job, and solves again whenever its files or options change.
import { JOBS, type Job } from '@nnchain/jobs';
import { AnswerPanel } from './answer/panel';
import { startChainView } from './chain/view';
import { byId, element, onClick } from './dom';
import { showFields } from './fields';
import { examine, jobsFor } from './files/guess';
import { place } from './files/placing';
import { showSlots } from './files/slots';
import { showTasks } from './home';
import { slotsOf, type KnownFile, type Work } from './work';

const answer = new AnswerPanel();
const jobMenu = byId('job', HTMLSelectElement);
const picker = byId('picker', HTMLInputElement);
const question = byId('question', HTMLElement);

const works = new Map<Job, Work>();
/** Undefined on the first screen. */
let work: Work | undefined;
/** The slot that the file dialog was opened for, if it was opened for one. */
let pickedSlot: string | undefined;

function show(next: Work | undefined): void {
  work = next;
  question.replaceChildren();
  byId('home', HTMLElement).hidden = next !== undefined;
  byId('work', HTMLElement).hidden = byId('back', HTMLElement).hidden = next === undefined;
  if (!next) return;
  works.set(next.job, next);
  jobMenu.value = next.job.name;
  byId('about', HTMLElement).textContent = `This will ${next.job.about}.`;
  const actions = { pick: ({ key }: { key: string }) => pick(key), changed: () => show(next) };
  showSlots(next, actions);
  showFields(next, () => {
    showSlots(next, actions);
    answer.solve(next);
  });
  answer.solve(next);
}

function open(next: Work): void {
  show(next);
  scrollTo(0, 0);
  jobMenu.focus();
}

/** A task's samples replace the user's own files only if they say so. */
function openTask(task: Work): void {
  const earlier = works.get(task.job);
  const own = Object.values(earlier?.files ?? {}).flatMap((file) =>
    file && !file.isExample ? file.name : [],
  );
  if (!earlier || own.length === 0) {
    open(task);
    return;
  }
  question.replaceChildren(
    element('b', {}, `“${task.job.title}” holds your ${own.join(' and ')}.`),
    element('button', { onclick: () => open(earlier) }, 'Go back to my files'),
    element('button', { onclick: () => open(task) }, 'Replace them with the samples'),
  );
  question.querySelector('button')?.focus();
}

/** A job keeps what it was given. One that has no files of the user's takes those that suit it. */
function switchTo(job: Job, files: KnownFile[], mustTake = false): void {
  const next = works.get(job) ?? { job, files: {}, texts: {} };
  const isFree = Object.values(next.files).every((file) => !file || file.isExample);
  const left = mustTake || isFree ? place(next, files) : [];
  open(next);
  if (mustTake && left.length > 0) ask(left);
}

/** Offers the slots and the jobs that could take files whose place is not clear. */
function ask(files: KnownFile[]): void {
  const [file, ...others] = files;
  const button = (text: string, onclick: () => void): HTMLElement =>
    element('button', { onclick }, text);
  const present = work;
  const slots = (present ? slotsOf(present.job) : []).map(({ key, label }) =>
    button(`Use as ${label}`, () => {
      if (present) present.files[key] = file;
      show(present);
      if (others.length > 0) ask(others);
    }),
  );
  const fitsHere = present && slotsOf(present.job).some(({ kinds }) => kinds.includes(file.kind));
  const suited = jobsFor(files).length > 0 ? jobsFor(files) : JOBS;
  const jobs = fitsHere
    ? []
    : suited.map((job) => button(job.title, () => switchTo(job, files, true)));
  const names = present ? file.name : files.map(({ name }) => name).join(' and ');
  question.replaceChildren(
    element('b', {}, `What shall be done with ${names}?`),
    ...jobs,
    ...slots,
    button('Cancel', () => question.replaceChildren()),
  );
  question.querySelector('button')?.focus();
}

async function take(given: File[], slot?: string): Promise<void> {
  if (given.length === 0) return;
  const files = await Promise.all(given.map(examine)).catch(() => undefined);
  if (!files) question.replaceChildren('That cannot be read. It may be a folder, or be too large.');
  else if (work) {
    if (slot !== undefined && files.length === 1) work.files[slot] = files.pop();
    const left = place(work, files);
    show(work);
    if (left.length > 0) ask(left);
  } else if (jobsFor(files).length === 1) switchTo(jobsFor(files)[0], files, true);
  else ask(files);
}

function pick(slot?: string): void {
  pickedSlot = slot;
  picker.multiple = slot === undefined;
  picker.click();
}

jobMenu.append(...JOBS.map(({ name, title }) => element('option', { value: name }, title)));
jobMenu.addEventListener('change', () => {
  switchTo(
    JOBS[jobMenu.selectedIndex],
    Object.values(work?.files ?? {}).filter((file) => file !== undefined),
  );
});
onClick('back', () => show(undefined));
onClick('choose', () => pick());
onClick('solve', () => work && answer.solve(work));
picker.addEventListener('change', () => {
  void take([...(picker.files ?? [])], pickedSlot);
  // Choosing the same file again, once it has been edited, must count as a change.
  picker.value = '';
});

addEventListener('dragover', (event) => {
  event.preventDefault();
  document.body.classList.add('dropping');
});
addEventListener('dragleave', () => document.body.classList.remove('dropping'));
addEventListener('drop', (event) => {
  event.preventDefault();
  document.body.classList.remove('dropping');
  const box =
    event.target instanceof Element ? event.target.closest<HTMLElement>('[data-slot]') : null;
  void take([...(event.dataTransfer?.files ?? [])], box?.dataset.slot);
});

showTasks(openTask);
startChainView();
