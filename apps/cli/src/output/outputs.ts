import { extname } from 'node:path';
import { InputError, UsageError } from '../messages';
import type { OutputOptions } from '../options';
import { batched, identityOf, OutputFile, type Chunks } from './file';
import { jsonPieces } from './json';

/** What a command can give. Only what the flags ask for is made. */
export interface Products<Format extends string> {
  /** The library's result, for --json and for --out FILE.json. */
  result: object;
  /** For a person. */
  summary: string;
  files: Record<Exclude<Format, '.json'>, () => Chunks>;
  picture(): Chunks;
}

/** A command's outputs. Make this first, so that a bad path is found before the solve. */
export class Outputs<Format extends string> {
  /** The extension of --out, if it is given. */
  readonly format: Format | undefined;
  private readonly out: OutputFile | undefined;
  private readonly svg: OutputFile | undefined;

  constructor(
    private readonly options: OutputOptions,
    formats: readonly Format[],
    inputs: string[],
  ) {
    const { out, svg } = options;
    this.format = formats.find((format) => format === extname(out ?? '').toLowerCase());
    if (out !== undefined && this.format === undefined) {
      throw new UsageError(`--out ${out} must end in ${formats.join(', ')}`);
    }
    const taken = inputs.map(identityOf);
    [this.out, this.svg] = [out, svg].map((path) => {
      if (path === undefined) return undefined;
      const identity = identityOf(path);
      if (taken.includes(identity)) {
        throw new InputError(
          `cannot write ${path}: this command already reads or writes that file`,
        );
      }
      taken.push(identity);
      return new OutputFile(path);
    });
  }

  deliver(products: Products<Format>): void {
    const { out, svg, format } = this;
    const json = (): Iterable<string> => batched(jsonPieces(products.result));
    const files: Record<string, () => Chunks> = { ...products.files, '.json': json };
    try {
      if (format !== undefined) out?.prepare(files[format]());
      svg?.prepare(products.picture());
      out?.commit();
      svg?.commit();
    } finally {
      out?.discard();
      svg?.discard();
    }
    if (this.options.json) {
      for (const chunk of json()) process.stdout.write(chunk);
      return;
    }
    const written = [out, svg].flatMap((file) => (file ? [`Wrote ${file.path}`] : []));
    process.stdout.write(`${[products.summary, ...written].join('\n')}\n`);
  }
}
