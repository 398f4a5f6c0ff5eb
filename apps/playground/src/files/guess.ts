// Guesses what a file holds from its two ends. The job's own reader then has the last word.
import { JOBS, type FileKind, type Job } from '@nnchain/jobs';
import { slotsOf, type KnownFile } from '../work';

const END_BYTES = 1 << 16;

async function endsOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let ends = [bytes.subarray(0, END_BYTES), bytes.subarray(END_BYTES).subarray(-END_BYTES)];
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    const reader = new Blob([bytes])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'))
      .getReader();
    ends = [(await reader.read()).value ?? bytes];
    await reader.cancel();
  }
  // Without its zero bytes, UTF-16 reads as ASCII. Byte order marks are dropped too.
  return ends
    .map((end) => new TextDecoder().decode(end.subarray(0, END_BYTES)))
    .join('')
    .replace(/[\0\ufffd]/g, '');
}

function kindOf(text: string, name: string): FileKind {
  if (/^\s*</.test(text)) {
    const root = /<(?:\w+:)?(svg|osm|gpx|kml)[\s>]/.exec(text)?.[1];
    return root === 'svg' ? 'drawing' : root === 'osm' ? 'streets' : 'table';
  }
  if (
    /\.(dxf|gcode|nc|ngc|tap|drl|xln|hpgl|plt)$/i.test(name) ||
    /^\s*0\s+SECTION|^(M48|G2[01]|G90)\b/m.test(text)
  )
    return 'drawing';
  if (text.slice(0, 20).includes('OSMHeader') || /^p sp \d/m.test(text)) return 'streets';
  if (/"type"\s*:\s*"(Multi)?Point"/.test(text)) return 'table';
  if (/"(Multi)?Polygon"|POLYGON\s*[ZM]*\s*\(/.test(text) || /^\s*(multi)?polygon\s*\(/i.test(text))
    return 'polygons';
  if (/"(Multi)?LineString"/.test(text)) return 'lines';
  return /\bvx\b.{1,40}\bvy\b/is.test(text.slice(0, 500)) ? 'motorcycles' : 'table';
}

export async function examine(file: File): Promise<KnownFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  // The job says what is wrong with a file that cannot be unpacked.
  const text = await endsOf(bytes).catch(() => '');
  return {
    name: file.name,
    bytes,
    kind: kindOf(text, file.name),
    header: text.split('\n', 1)[0].trim(),
  };
}

/** The jobs that have a slot for each of the files. Those that then lack no file come first. */
export function jobsFor(files: KnownFile[]): Job[] {
  const lacking = (job: Job): number => {
    const free = slotsOf(job);
    for (const { kind } of files) {
      const at = free.findIndex(({ kinds }) => kinds.includes(kind));
      if (at < 0) return Infinity;
      free.splice(at, 1);
    }
    return free.filter(({ isOptional }) => !isOptional).length;
  };
  return JOBS.filter((job) => lacking(job) < Infinity).sort((a, b) => lacking(a) - lacking(b));
}
