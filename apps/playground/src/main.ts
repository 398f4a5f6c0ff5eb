// Keeps the chosen job and its files, and solves again whenever they or the options change.
import { JOBS, type FileRole, type Job } from '@nnchain/jobs';
import { AnswerPanel } from './answer-panel';
import { startChainView } from './chain/view';
import { byId, element, onClick } from './dom';
import { EXAMPLES, type Example } from './examples';
import { fieldElement, readFields } from './fields';
import { assignRoles, examine, guessJob, type KnownFile } from './guess';

type Role = FileRole & { key: string };

const answer = new AnswerPanel();
const form = byId('options', HTMLFormElement);
const jobMenu = byId('job', HTMLSelectElement);
const exampleMenu = byId('example', HTMLSelectElement);
const picker = byId('picker', HTMLInputElement);

let job = JOBS[0];
/** The files that the user gave, whether or not the present job has a role for them. */
let ownFiles: KnownFile[] = [];
let assigned: Partial<Record<string, KnownFile>> = {};
/** The role that the file dialog was opened for, if it was opened for one. */
let pickedRole: Role | undefined;

const rolesOf = ({ files }: Job): Role[] =>
  Object.entries(files).map(([key, role]) => ({ ...role, key }));

const jobNamed = (name: string): Job => JOBS.find((each) => each.name === name) ?? job;

const missingRole = (): Role | undefined =>
  rolesOf(job).find(({ key, isOptional }) => !isOptional && !assigned[key]);

function solve(): void {
  const missing = missingRole();
  if (missing) {
    answer.clear(`Drop or choose a file for “${missing.label}”.`);
    return;
  }
  const files = Object.entries(assigned).flatMap(([key, known]): [string, File][] =>
    known ? [[key, known.file]] : [],
  );
  void answer.solve(job, files, readFields(form, job));
  for (const known of ownFiles.filter((each) => !Object.values(assigned).includes(each)))
    answer.warn(`${known.file.name} is not used by this job.`);
}

function roleElement(role: Role): HTMLElement {
  const name = assigned[role.key]?.file.name;
  const text = name ?? (role.isOptional ? 'Choose a file (optional)…' : 'Choose a file…');
  const choose = element('button', { id: `file-${role.key}`, onclick: () => pick(role) }, text);
  choose.ariaLabel = `${role.label}: ${text}`;
  const row = element('span', { className: 'file' }, choose);
  if (name !== undefined && role.isOptional) {
    const ariaLabel = `Remove ${name}`;
    row.append(element('button', { ariaLabel, onclick: () => setFile(role, undefined) }, '×'));
  }
  return element('div', { className: 'field' }, role.label, row);
}

function showFiles(): void {
  byId('files', HTMLElement).replaceChildren(...rolesOf(job).map(roleElement));
}

function setJob(next: Job, files: KnownFile[], presets: Example['presets'] = {}): void {
  job = next;
  jobMenu.value = job.name;
  const roles = rolesOf(job);
  assigned = assignRoles(roles, files);
  // A lone file may have been guessed wrongly, so the job's reader gets to try it.
  if (roles.length === 1) assigned[roles[0].key] ??= files.at(0);
  byId('about', HTMLElement).textContent = job.about;
  const fields = (isGrouped: boolean): HTMLElement[] =>
    Object.entries(job.options)
      .filter(([, { type, group }]) => type !== 'file' && (group !== undefined) === isGrouped)
      .map(([key, option]) => fieldElement(key, option, presets[key]));
  byId('job-options', HTMLElement).replaceChildren(...fields(false));
  byId('reading-options', HTMLElement).replaceChildren(...fields(true));
  showFiles();
  solve();
}

function setFile({ key }: Role, known: KnownFile | undefined): void {
  assigned[key] = known;
  ownFiles = Object.values(assigned).filter((each) => each !== undefined);
  exampleMenu.value = '';
  showFiles();
  byId(`file-${key}`, HTMLElement).focus();
  solve();
}

async function openExample(example: Example): Promise<void> {
  const files = await Promise.all(example.files().map(examine));
  ownFiles = [];
  exampleMenu.value = example.title;
  setJob(example.job, files, example.presets);
}

async function openFiles(files: File[], role?: Role): Promise<void> {
  if (files.length === 0) return;
  const known = await Promise.all(files.map(examine));
  const missing = missingRole();
  const isAwaited = known.length === 1 && missing?.kinds.includes(known[0].kind);
  const target = role ?? (isAwaited ? missing : undefined);
  if (target) {
    setFile(target, known[0]);
    return;
  }
  // Streets that arrive alone are for the places that the user gave before.
  const isOnlyStreets = known.every(({ kind }) => kind === 'streets');
  ownFiles = [...known, ...ownFiles.filter(({ kind }) => isOnlyStreets && kind === 'table')];
  exampleMenu.value = '';
  const by = known.some(({ hasChoices }) => hasChoices) ? 'lists' : 'distance';
  setJob(jobNamed(guessJob(ownFiles)), ownFiles, { by });
}

function pick(role?: Role): void {
  pickedRole = role;
  picker.multiple = !role;
  picker.click();
}

jobMenu.append(...JOBS.map(({ name, title }) => element('option', { value: name }, title)));
jobMenu.addEventListener('change', () => {
  const next = jobNamed(jobMenu.value);
  const example = EXAMPLES.find((each) => each.job === next);
  if (example && ownFiles.length === 0) void openExample(example);
  else setJob(next, ownFiles);
});

exampleMenu.append(
  element('option', { value: '', disabled: true }, 'Your own files'),
  ...EXAMPLES.map(({ title }) => element('option', {}, title)),
);
exampleMenu.addEventListener('change', () => {
  void openExample(EXAMPLES[exampleMenu.selectedIndex - 1]);
});

onClick('choose', () => pick());
picker.addEventListener('change', () => {
  void openFiles([...(picker.files ?? [])], pickedRole);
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
  void openFiles([...(event.dataTransfer?.files ?? [])]);
});

form.addEventListener('change', solve);
form.addEventListener('submit', (event) => {
  event.preventDefault();
  solve();
});

startChainView();
void openExample(EXAMPLES[0]);
