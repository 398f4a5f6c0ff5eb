// Writes the reference pages in docs/reference. With --check, it fails if they are out of date.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Application } from 'typedoc';
import { commandsPage } from './commands-page.js';
import { allEntries } from './entries.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FOLDER = join(ROOT, 'docs/reference');

/** A page for each entry, from its types and their comments. */
async function writePackages(out) {
  const entries = allEntries(ROOT);
  const app = await Application.bootstrapWithPlugins({
    name: 'Reference',
    entryPoints: entries.map(({ name, source }) => join(ROOT, 'packages', name, source)),
    tsconfig: join(ROOT, 'tsconfig.json'),
    plugin: ['typedoc-plugin-markdown'],
    out,
    router: 'module',
    flattenOutputFiles: true,
    readme: 'none',
    disableSources: true,
    excludePrivate: true,
    excludeProtected: true,
    skipErrorChecking: true,
    hidePageHeader: true,
    hideBreadcrumbs: true,
    useCodeBlocks: true,
    groupOrder: ['Functions', 'Classes', '*'],
    parametersFormat: 'table',
    propertiesFormat: 'table',
    typeDeclarationFormat: 'table',
    tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
    validation: { notExported: false },
    logLevel: 'Warn',
  });
  const project = await app.convert();
  // Modules are named by their files, and users know them by what they import.
  for (const module of project.children) module.name = module.name.replace('/src', '');
  await app.generateOutputs(project);
  const lines = entries.map(
    ({ subpath }) => `- [\`@nnchain/${subpath}\`](${subpath.replace('/', '.')}.md)`,
  );
  const about = '`npm run docs` writes these pages from the source, so change them there.';
  writeFileSync(
    join(out, 'README.md'),
    `# Reference\n\n${about}\n\n- [The commands](commands.md)\n${lines.join('\n')}\n`,
  );
}

async function writeAll(out) {
  await writePackages(out);
  writeFileSync(join(out, 'commands.md'), commandsPage(ROOT));
}

const pagesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );

if (process.argv.includes('--check')) {
  const scratch = mkdtempSync(join(tmpdir(), 'nnchain-'));
  await writeAll(scratch);
  const [fresh, kept] = [scratch, FOLDER].map(pagesIn);
  rmSync(scratch, { recursive: true });
  const stale = Object.keys({ ...fresh, ...kept }).filter((name) => fresh[name] !== kept[name]);
  if (stale.length > 0) {
    console.error(`Out of date in docs/reference: ${stale.join(', ')}. Run \`npm run docs\`.`);
    process.exitCode = 1;
  }
} else await writeAll(FOLDER);
