// What every job's declaration promises, and the thread that front ends run them in.
import { readFileSync } from 'node:fs';
import { InputError, JobClient, JOBS, parseOptions, PICTURE, runJob, serve } from '@nnchain/jobs';
import { describe, expect, test } from 'vitest';
import { fileOf, jobNamed, textOf } from './run.js';

const exampleFile = (name) =>
  fileOf(name, readFileSync(new URL(`../../../examples/${name}`, import.meta.url)));

describe.each(JOBS)('$name', (job) => {
  test.each(job.examples)(
    'runs its example "$title", and can be solved again',
    async ({ given }) => {
      const keys = Object.keys(given).filter(
        (key) => job.files[key] ?? job.options[key].type === 'file',
      );
      const files = Object.fromEntries(keys.map((key) => [key, exampleFile(given[key])]));
      const request = { files, options: parseOptions(job, given) };
      const products = await runJob(job, request, { warn() {} });
      expect(products.table().count).toBeGreaterThan(0);
      for (const kind of [PICTURE, ...Object.keys(job.outputs)].filter(
        (each) => !products.whyNot(each),
      ))
        expect(textOf(products.file(kind)).length, kind).toBeGreaterThan(20);

      const { client } = connect();
      const first = await client.run(job, request);
      expect(first.summary).toBe(products.summary());
      expect(await client.run(job, request)).toEqual(first);
    },
  );
});

/** A client and a server, between which everything is cloned as it is between threads. */
function connect() {
  const [warnings, orders] = [[], []];
  const obey = serve(JOBS, (report) => client.receive(structuredClone(report)), {});
  const post = (order) => obey(orders[orders.push(structuredClone(order)) - 1]);
  const client = new JobClient(post, { warn: (message) => warnings.push(message) });
  return { client, warnings, orders };
}

describe('in a thread', () => {
  const tsp = jobNamed('tsp');

  test('a file is sent once, and its warnings come with each run', async () => {
    const { client, warnings, orders } = connect();
    const files = { file: fileOf('in', 'x,y\n0,0\n3,0\nbad,1\n3,4\n') };
    await client.run(tsp, { files, options: { skipInvalid: true } });
    const count = warnings.length;
    await client.run(tsp, { files, options: { skipInvalid: true, open: true } });
    expect(orders[1].argument.files).toEqual({ file: 'same' });
    expect([count > 0, warnings.length]).toEqual([true, 2 * count]);
    expect(JSON.parse(textOf(await client.ask('file', '.json'))).length).toBe(7);
  });

  test('a new file, or a new way to read it, is read again', async () => {
    const { client } = connect();
    const files = { file: fileOf('in', 'x;y\n1,250;0\n0;0\n') };
    const lengthOf = async (request) => {
      await client.run(tsp, request);
      return JSON.parse(textOf(await client.ask('file', '.json'))).length;
    };
    await expect(lengthOf({ files, options: {} })).rejects.toThrow(InputError);
    expect(await lengthOf({ files, options: { decimal: 'comma' } })).toBe(2.5);
    const options = { decimal: 'point' };
    expect(await lengthOf({ files, options })).toBe(2500);
    expect(await lengthOf({ files: { file: fileOf('in', 'x;y\n1;0\n0;0\n') }, options })).toBe(2);
  });
});
