// Guesses the job from the start of each file. The job's own reader then has the last word.
import type { FileKind as Kind } from '@nnchain/jobs';

export interface KnownFile {
  file: File;
  kind: Kind;
  /** Whether a column holds capacities, as on the side of a matching that has places to fill. */
  hasCapacity: boolean;
  /** Whether the columns hold ranked choices, and no coordinates. */
  hasChoices: boolean;
}

const HEAD_BYTES = 1 << 16;

async function headOf(file: File): Promise<string> {
  const head = file.slice(0, HEAD_BYTES);
  let bytes: Uint8Array | undefined = new Uint8Array(await head.arrayBuffer());
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
    bytes = (await reader.read()).value;
    await reader.cancel();
  }
  // Without its zero bytes, UTF-16 reads as ASCII. Byte order marks are dropped too.
  return new TextDecoder().decode(bytes?.subarray(0, HEAD_BYTES)).replace(/[\0\ufffd]/g, '');
}

/** DXF, a drill file or G-code. */
const looksLikeMachineFile = (head: string): boolean =>
  /^\s*0\s+SECTION\s*$|^M48\s*$|^(N\d+ ?)?G0?[01] ?[XYZF]-?[\d.]/m.test(head);

function kindOf(head: string): Kind {
  if (/^\s*</.test(head)) {
    const root = /<(?:\w+:)?(svg|osm|gpx|kml)[\s>]/.exec(head)?.[1];
    return root === 'svg' ? 'drawing' : root === 'osm' ? 'streets' : 'table';
  }
  if (looksLikeMachineFile(head)) return 'drawing';
  if (head.slice(0, 20).includes('OSMHeader') || /^p sp \d/m.test(head)) return 'streets';
  if (/"type"\s*:\s*"(Multi)?Point"/.test(head)) return 'table';
  if (/"(Multi)?Polygon"|POLYGON\s*[ZM]*\s*\(/.test(head) || /^\s*(multi)?polygon\s*\(/i.test(head))
    return 'polygons';
  if (/"(Multi)?LineString"/.test(head)) return 'lines';
  return /\bvx\b.{1,40}\bvy\b/is.test(head.slice(0, 500)) ? 'motorcycles' : 'table';
}

export async function examine(file: File): Promise<KnownFile> {
  // The job says what is wrong with a file that cannot be read.
  const head = await headOf(file).catch(() => '');
  const [header] = head.split('\n', 1);
  return {
    file,
    kind: kindOf(head),
    hasCapacity: /capacity/i.test(header),
    hasChoices:
      /choice|preference/i.test(header) && !/\b(lat|latitude|x)\b|^\s*[[{<]/i.test(header),
  };
}

export function guessJob(files: KnownFile[]): string {
  const count = (kind: Kind): number => files.filter((file) => file.kind === kind).length;
  if (count('drawing') > 0) return 'plot';
  if (count('motorcycles') > 0) return 'motorcycle';
  if (count('polygons') > 0) return 'skeleton';
  if (count('streets') > 0) return 'route';
  if (count('table') > 1 || files.some((file) => file.hasChoices)) return 'match';
  if (count('lines') > 0) return count('table') > 0 ? 'route' : 'plot';
  return 'tsp';
}

/** The files by role. Of two tables, the one with capacities, or else the smaller, comes second. */
export function assignRoles(
  roles: { key: string; kinds: readonly Kind[] }[],
  files: KnownFile[],
): Partial<Record<string, KnownFile>> {
  const left = [...files].sort(
    (a, b) => +a.hasCapacity - +b.hasCapacity || b.file.size - a.file.size,
  );
  const assigned: Partial<Record<string, KnownFile>> = {};
  for (const { key, kinds } of roles) {
    const at = left.findIndex(({ kind }) => kinds.includes(kind));
    if (at >= 0) assigned[key] = left.splice(at, 1)[0];
  }
  return assigned;
}
