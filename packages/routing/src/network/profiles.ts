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
  'unclassified residential living_street service road';
const MOTORWAYS = 'motorway motorway_link busway';

// prettier-ignore
const GATES = [
  'no', 'entrance', 'gate', 'lift_gate', 'swing_gate', 'sliding_gate', 'toll_booth',
  'border_control', 'cattle_grid', 'height_restrictor', 'sally_port', 'arch', 'checkpoint',
  'hampshire_gate', 'bump_gate', 'sliding_beam', 'coupure', 'spikes',
];
// prettier-ignore
const CAR_STOPPERS = [
  'bollard', 'block', 'chain', 'kerb', 'cycle_barrier', 'motorcycle_barrier', 'bus_trap',
  'sump_buster', 'planter', 'jersey_barrier', 'wicket_gate', 'bar', 'barrier_board', 'rope',
  'tank_trap', 'wedge', 'pole', 'post', 'rock', 'horse_stile', 'chicane', 'footgate', 'door',
];
const STILES = [
  'stile',
  'turnstile',
  'full-height_turnstile',
  'kissing_gate',
  'log',
  'debris',
  'step',
];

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
      ...at(15, 'service road'),
      ...at(10, 'living_street'),
    },
    ifPermitted: {
      ...at(30, 'busway'),
      ...at(15, 'track'),
      ...at(10, 'pedestrian path footway cycleway bridleway'),
    },
    plainSpeed: 30,
    passes: GATES,
  },
  bicycle: {
    name: 'bicycle',
    modes: ['bicycle', 'vehicle'],
    open: { ...at(16, `${STREETS} cycleway`), ...at(12, 'track path trail') },
    ifPermitted: {
      ...at(16, MOTORWAYS),
      ...at(10, 'footway pedestrian bridleway platform corridor'),
      ...at(2, 'steps elevator'),
    },
    plainSpeed: 16,
    passes: [...GATES, ...CAR_STOPPERS],
  },
  foot: {
    name: 'foot',
    modes: ['foot'],
    open: {
      ...at(5, `${STREETS} track path trail footway crossing pedestrian platform corridor`),
      ...at(2.5, 'steps elevator'),
    },
    ifPermitted: at(5, `cycleway bridleway ${MOTORWAYS}`),
    plainSpeed: 5,
    passes: [...GATES, ...CAR_STOPPERS, ...STILES],
  },
};

/** The barriers that stop everyone. Any other that a profile does not pass is unknown. */
const WALLS = [
  'wall',
  'fence',
  'hedge',
  'ditch',
  'retaining_wall',
  'city_wall',
  'guard_rail',
  'handrail',
  'cable_barrier',
  'yes',
];

/** The values of `highway` that are no road for anyone. */
const NO_ROADS =
  /^(construction|proposed|planned|abandoned|disused|razed|no|raceway|escape|services|rest_area|bus_stop|bus_guideway|emergency_bay|via_ferrata|ladder|traffic_island)$/;

export function isKnownHighway(highway: string): boolean {
  const { open, ifPermitted } = PROFILES.foot;
  return (
    Object.hasOwn(open, highway) || Object.hasOwn(ifPermitted, highway) || NO_ROADS.test(highway)
  );
}

export function isKnownBarrier(barrier: string): boolean {
  return PROFILES.foot.passes.includes(barrier) || WALLS.includes(barrier);
}

export function profileOf(name: unknown = 'car'): Profile {
  return PROFILES[checkChoice(name, 'profile', ['car', 'bicycle', 'foot'])];
}
