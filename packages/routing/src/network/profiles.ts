// Who may go where, by the meaning of OpenStreetMap's tags. `tags.ts` applies these tables.
import { checkChoice } from '@nnchain/spatial-index/toolkit';

export type ProfileName = 'car' | 'bicycle' | 'foot';

export interface Profile {
  name: ProfileName;
  /** The access keys that apply besides `access`, the most specific first. */
  modes: string[];
  /** The values of `highway` that are open, with their speed in km/h. All others are closed. */
  open: Record<string, number>;
  /** Those that are open only where a tag such as bicycle=yes says so. */
  ifPermitted: Record<string, number>;
  /** The speed on a line that has no `highway` tag. */
  plainSpeed: number;
  /** The values of `barrier` that can be passed. All others block the way. */
  passes: string[];
}

const at = (speed: number, kinds: string): Record<string, number> =>
  Object.fromEntries(kinds.split(' ').map((kind) => [kind, speed]));

const STREETS =
  'trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link ' +
  'unclassified residential living_street service';

// prettier-ignore
const GATES = [
  'no', 'entrance', 'gate', 'lift_gate', 'swing_gate', 'sliding_gate', 'toll_booth',
  'border_control', 'cattle_grid', 'height_restrictor', 'sally_port', 'arch',
];
// prettier-ignore
const CAR_STOPPERS = [
  'bollard', 'block', 'chain', 'kerb', 'cycle_barrier', 'motorcycle_barrier', 'bus_trap',
  'sump_buster', 'planter', 'jersey_barrier', 'wicket_gate',
];
const STILES = ['stile', 'turnstile', 'full-height_turnstile', 'kissing_gate', 'log'];

const PROFILES: Record<ProfileName, Profile> = {
  car: {
    name: 'car',
    modes: ['motorcar', 'motor_vehicle', 'vehicle'],
    open: {
      ...at(100, 'motorway'),
      ...at(80, 'trunk'),
      ...at(60, 'primary'),
      ...at(50, 'secondary motorway_link'),
      ...at(40, 'tertiary trunk_link primary_link'),
      ...at(30, 'unclassified residential secondary_link tertiary_link'),
      ...at(15, 'service'),
      ...at(10, 'living_street'),
    },
    ifPermitted: at(15, 'track'),
    plainSpeed: 30,
    passes: GATES,
  },
  bicycle: {
    name: 'bicycle',
    modes: ['bicycle', 'vehicle'],
    open: { ...at(16, `${STREETS} cycleway`), ...at(12, 'track path') },
    ifPermitted: at(10, 'footway pedestrian bridleway'),
    plainSpeed: 16,
    passes: [...GATES, ...CAR_STOPPERS],
  },
  foot: {
    name: 'foot',
    modes: ['foot'],
    open: { ...at(5, `${STREETS} track path footway pedestrian platform`), ...at(2.5, 'steps') },
    ifPermitted: at(5, 'cycleway bridleway corridor'),
    plainSpeed: 5,
    passes: [...GATES, ...CAR_STOPPERS, ...STILES],
  },
};

/** The values of an access tag that let anyone in. */
export const FOR_ANYONE = ['yes', 'designated', 'permissive', 'official', 'public'];
/** Those that let in only traffic to or from a stop there. All others, such as private, close the way. */
export const FOR_LOCAL_TRAFFIC = ['destination', 'delivery', 'customers'];

export function profileOf(name: unknown = 'car'): Profile {
  return PROFILES[checkChoice(name, 'profile', ['car', 'bicycle', 'foot'])];
}
