// The reference page of the commands, which is the help that each job's declaration gives.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export function commandsPage(root) {
  const program = join(root, 'apps/cli/dist/nnchain.js');
  const help = (...args) =>
    execFileSync(process.execPath, [program, ...args, '--help'], { encoding: 'utf8' });
  const names = [...help().matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const contents = names.map((name) => `[\`${name}\`](#${name})`).join(', ');
  const sections = names.map((name) => `## ${name}\n\n\`\`\`text\n${help(name).trim()}\n\`\`\`\n`);
  return [`# The commands\n\nThe commands are ${contents}.\n`, ...sections].join('\n');
}
