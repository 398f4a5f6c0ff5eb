// The command, and the lines of a program, that give the same answer as the page.
import { commandLine, commandWords } from '@nnchain/jobs';
import { byId } from '../dom';
import type { Work } from '../work';

export function showRecipe({ job, files, texts }: Work): void {
  const names = Object.entries(files).flatMap(([key, file]): [string, string][] =>
    file ? [[key, file.name]] : [],
  );
  const given = { ...texts, ...Object.fromEntries(names) };
  const words = [...commandWords(job, { given }), '--json'].map((word) => JSON.stringify(word));
  byId('command', HTMLElement).textContent = commandLine(job, { given });
  byId('code', HTMLElement).textContent = [
    'import { execFileSync } from "node:child_process";',
    '',
    `const args = [${words.join(', ')}];`,
    'const answer = JSON.parse(execFileSync("nnchain", args, { maxBuffer: Infinity }));',
  ].join('\n');
}

/** The call of the library, for a job that can give it. */
export function showCall(call = ''): void {
  byId('call', HTMLElement).textContent = call;
  byId('library', HTMLElement).hidden = call === '';
}
