import { JOBS, type Job } from '@nnchain/jobs';

/** The text of each file in examples/, which the build fills in. */
declare const EXAMPLE_FILES: Record<string, string>;

export interface Example {
  title: string;
  job: Job;
  files: () => File[];
  /** What the option fields start with. */
  presets: Partial<Record<string, string>>;
}

/** Points that lie thicker along the arms of a spiral. */
function spiral(count: number): File {
  const rows = Array.from({ length: count }, (_, i) => {
    const radius = 1000 * Math.random() ** 0.7;
    const angle = radius / 160 + Math.PI * i + 1.6 * (Math.random() - Math.random());
    return `${(radius * Math.cos(angle)).toFixed(2)},${(radius * Math.sin(angle)).toFixed(2)}\n`;
  });
  return new File(['x,y\n', rows.join('')], 'spiral.csv');
}

export const EXAMPLES: Example[] = JOBS.flatMap((job) =>
  job.examples.map(({ title, given }) => {
    const names = Object.keys(job.files).flatMap((key) => given[key] ?? []);
    const files = (): File[] => names.map((name) => new File([EXAMPLE_FILES[name]], name));
    return { title, job, files, presets: given };
  }),
).concat({
  title: '100,000 random points',
  job: JOBS[0],
  files: () => [spiral(100_000)],
  presets: {},
});
