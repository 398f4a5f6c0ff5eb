// The PBF format of OpenStreetMap. The field numbers are those of fileformat.proto and osmformat.proto.
import { inputError } from '@nnchain/spatial-index/toolkit';
import { unzlibSync } from 'fflate';
import { PbfReader } from 'pbf';
import type { Tags } from '../network/tags';
import type { Scan, Visitor } from './elements';

/** The format's own limits. */
const MAX_HEADER_BYTES = 2 ** 16;
const MAX_BLOCK_BYTES = 2 ** 25;
const FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];
const MEMBER_TYPES = ['node', 'way', 'relation'];
const LENGTH_DELIMITED = 2;
const decoder = new TextDecoder();

export function isPbf(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && decoder.decode(bytes.subarray(4, 64)).includes('OSMHeader');
}

/** One message, split into its fields. */
class Message {
  private readonly numbers: (number | undefined)[] = [];
  private readonly parts: (Uint8Array[] | undefined)[] = [];

  /** The numbers of the fields in `zigzag` are of the type sint64. */
  constructor(bytes: Uint8Array, zigzag: number[] = []) {
    const reader = new PbfReader(bytes);
    reader.readFields((field) => {
      if (reader.type === LENGTH_DELIMITED) (this.parts[field] ??= []).push(reader.readBytes());
      if (reader.type !== 0) return;
      this.numbers[field] = zigzag.includes(field) ? reader.readSVarint() : reader.readVarint(true);
    }, undefined);
    if (reader.pos > bytes.length) throw new Error('a field runs past its end');
  }

  number(field: number, otherwise = 0): number {
    return this.numbers[field] ?? otherwise;
  }

  all(field: number): Uint8Array[] {
    return this.parts[field] ?? [];
  }

  /** A packed list. With `areDeltas`, each number is the signed step from the one before. */
  list(field: number, areDeltas = false): number[] {
    const values: number[] = [];
    let sum = 0;
    for (const part of this.all(field)) {
      const reader = new PbfReader(part);
      while (reader.pos < part.length) {
        values.push(areDeltas ? (sum += reader.readSVarint()) : reader.readVarint());
      }
    }
    return values;
  }
}

interface Block {
  start: number;
  type: string;
  blob: Uint8Array;
  /** False once the block is known to hold no positions. */
  hasNodes: boolean;
}

export function scanPbf(bytes: Uint8Array): Scan {
  const blocks = splitBlocks(bytes);
  return (visitor) => {
    for (const block of blocks) {
      if (!block.hasNodes && !visitor.way) continue;
      inBlock(block.start, () => {
        if (block.type === 'OSMHeader') checkFeatures(unpack(block.blob));
        block.hasNodes = block.type === 'OSMData' && readBlock(unpack(block.blob), visitor);
      });
    }
  };
}

/** Nothing is unpacked yet, so a file that is cut off is refused at once. */
function splitBlocks(bytes: Uint8Array): Block[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const blocks: Block[] = [];
  let at = 0;
  const take = (length: number, most: number): Uint8Array => {
    if (length < 0 || length > most) throw new Error(`it claims ${length} bytes`);
    if (at + length <= bytes.length) return bytes.subarray(at, (at += length));
    const cause = `the file is cut off after ${bytes.length} bytes, in the middle of a block`;
    throw inputError('ERR_PARSE', `${cause}; download it again`);
  };
  while (at < bytes.length) {
    const start = at;
    inBlock(start, () => {
      take(4, 4);
      const header = new Message(take(view.getUint32(start), MAX_HEADER_BYTES));
      const type = decoder.decode(header.all(1)[0]);
      if (type === '') throw new Error('it has no type');
      blocks.push({ start, type, blob: take(header.number(3), MAX_BLOCK_BYTES), hasNodes: true });
    });
  }
  return blocks;
}

/** Runs `work`, and turns the faults of decoding into errors that name the block. */
function inBlock(start: number, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (String((error as { code?: unknown }).code).startsWith('ERR_')) throw error;
    const cause = (error as Error).message;
    throw inputError('ERR_PARSE', `the block at byte ${start} is damaged: ${cause}`);
  }
}

function unpack(bytes: Uint8Array): Message {
  const blob = new Message(bytes);
  const [raw, packed] = [blob.all(1).at(0), blob.all(3).at(0)];
  if (raw) return new Message(raw);
  if (!packed) {
    throw inputError(
      'ERR_UNSUPPORTED',
      'the file is not packed with zlib; convert it with osmium cat',
    );
  }
  const size = blob.number(2);
  if (size > MAX_BLOCK_BYTES) throw new Error(`it claims ${size} bytes`);
  const data = unzlibSync(packed, { out: new Uint8Array(size) });
  const stated = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4);
  if (adler32(data) !== stated) throw new Error('its checksum is wrong');
  return new Message(data);
}

/** zlib's checksum, which fflate does not verify. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65_521, high %= 65_521) {
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) high += low += bytes[at];
  }
  return high * 65_536 + low;
}

function checkFeatures(header: Message): void {
  for (const feature of header.all(4).map((name) => decoder.decode(name))) {
    if (FEATURES.includes(feature)) continue;
    const name = JSON.stringify(feature.slice(0, 40));
    throw inputError('ERR_UNSUPPORTED', `the file needs the feature ${name}; use a plain extract`);
  }
}

/** Visits a PrimitiveBlock, and says whether it holds any positions. */
function readBlock(block: Message, visitor: Visitor): boolean {
  const table = new Message(block.all(1).at(0) ?? new Uint8Array()).all(1);
  const strings = new Array<string | undefined>(table.length);
  const text = (index: number): string => (strings[index] ??= decoder.decode(table[index]));
  const [granularity, latOffset, lonOffset] = [
    block.number(17, 100),
    block.number(19),
    block.number(20),
  ];
  const node = (id: number, lon: number, lat: number, tags?: Tags): void =>
    visitor.node?.(
      id,
      (lonOffset + granularity * lon) / 1e9,
      (latOffset + granularity * lat) / 1e9,
      tags,
    );
  const tagsOf = (element: Message): Tags => {
    const values = element.list(3);
    return new Map(element.list(2).map((key, at) => [text(key), text(values[at])]));
  };

  function readDenseNodes(dense: Message): void {
    const [ids, lats, lons] = [1, 8, 9].map((field) => dense.list(field, true));
    // Each node's keys and values, and then a 0.
    const pairs = dense.list(10);
    for (let i = 0, at = 0; i < ids.length; i++, at++) {
      let tags: Tags | undefined;
      for (; at < pairs.length && pairs[at] !== 0; at += 2) {
        (tags ??= new Map()).set(text(pairs[at]), text(pairs[at + 1]));
      }
      node(ids[i], lons[i], lats[i], tags);
    }
  }

  let hasNodes = false;
  for (const group of block.all(2).map((bytes) => new Message(bytes))) {
    hasNodes ||= group.all(1).length + group.all(2).length > 0;
    for (const bytes of visitor.node ? group.all(1) : []) {
      const plain = new Message(bytes, [1, 8, 9]);
      node(plain.number(1), plain.number(9), plain.number(8), tagsOf(plain));
    }
    for (const bytes of visitor.node ? group.all(2) : []) readDenseNodes(new Message(bytes));
    for (const bytes of group.all(3)) {
      const way = new Message(bytes);
      const ids = way.list(8, true);
      visitor.way?.(way.number(1), ids, tagsOf(way));
      // A way may carry the positions of its nodes.
      const [lats, lons] = [way.list(9, true), way.list(10, true)];
      hasNodes ||= lats.length > 0;
      lats.forEach((lat, at) => node(ids[at], lons[at], lat));
    }
    for (const bytes of visitor.relation ? group.all(4) : []) {
      const relation = new Message(bytes);
      const [roles, types] = [relation.list(8), relation.list(10)];
      const members = relation
        .list(9, true)
        .map((id, at) => ({ id, role: text(roles[at]), type: MEMBER_TYPES[types[at]] }));
      visitor.relation?.(members, tagsOf(relation), relation.number(1));
    }
  }
  return hasNodes;
}
