import type { Tags } from '../network/tags';

export interface Member {
  type: string;
  id: number;
  role: string;
}

/** Takes a file's elements. A reader skips the kinds that have no callback. */
export interface Visitor {
  node?(id: number, lon: number, lat: number, tags: Tags | undefined): void;
  way?(id: number, nodes: number[], tags: Tags): void;
  relation?(members: Member[], tags: Tags, id: number): void;
}

/** Goes through a file once. */
export type Scan = (visitor: Visitor) => void;
