// The first screen: a card for each of the jobs' examples.
import { JOBS, type Example, type Job } from '@nnchain/jobs';
import { byId, element, save } from './dom';
import { examine } from './files/guess';
import { slotsOf, type Work } from './work';

/** The build fills in the text of each example's files, and the picture of each example as SVG, by its title. */
declare const EXAMPLE_FILES: Record<string, string>;
declare const EXAMPLE_PICTURES: Record<string, string>;

const sample = (name: string): File => new File([EXAMPLE_FILES[name]], name);

export async function workOf(job: Job, { given }: Example): Promise<Work> {
  const work: Work = { job, files: {}, texts: {} };
  const slots = slotsOf(job).map(({ key }) => key);
  for (const [key, text = ''] of Object.entries(given)) {
    if (slots.includes(key))
      work.files[key] = { ...(await examine(sample(text))), isExample: true };
    else work.texts[key] = text;
  }
  return work;
}

function cardOf(job: Job, example: Example, open: (work: Work) => void): HTMLElement {
  const src = URL.createObjectURL(
    new Blob([EXAMPLE_PICTURES[example.title]], { type: 'image/svg+xml' }),
  );
  const onclick = (): void => void workOf(job, example).then(open);
  const samples = slotsOf(job).flatMap(({ key, label }) => {
    const name = example.given[key];
    if (!name) return [];
    const link = element(
      'button',
      {
        className: 'link',
        ariaLabel: `Download the sample ${name}`,
        onclick: () => save(sample(name), name),
      },
      name,
    );
    return element('li', {}, `${label}: `, link);
  });
  return element(
    'article',
    {},
    element(
      'button',
      { className: 'task', onclick },
      element('img', { src, alt: '', loading: 'lazy' }),
      element('b', {}, example.title),
    ),
    element('p', { className: 'note' }, `${job.title}: ${job.about}.`),
    element('ul', {}, ...samples),
  );
}

/** Each job's first example comes before any job's second. */
export function showTasks(open: (work: Work) => void): void {
  const all = JOBS.flatMap((job) => job.examples.map((example, rank) => ({ job, example, rank })));
  const cards = all
    .sort((a, b) => a.rank - b.rank)
    .map(({ job, example }) => cardOf(job, example, open));
  byId('tasks', HTMLElement).replaceChildren(...cards);
}
