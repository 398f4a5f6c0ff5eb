import { accessOf, type Access } from './access';
import { Omissions } from './omissions';
import { isKnownBarrier, isKnownHighway, type Profile } from './profiles';
import { NO_STOPPING, OFF_GROUND } from './roads';
import { parseSpeedLimit } from './speed-limits';

export type Tags = Map<string, string>;

/** Who may pass a node, or that it has a traffic light. */
export type NodeRule = Access | 'light';

/** How a way may be travelled. The speeds are in km/h, and 0 in a closed direction. */
export interface WayRule {
  forward: number;
  backward: number;
  flags: number;
  /** Forward and backward. */
  access: [Access, Access];
  name: string;
}

const DIRECTIONS = ['forward', 'backward'] as const;
type Direction = (typeof DIRECTIONS)[number];

/** Where a bicycle is pushed, unless its tags say more, and how fast in km/h. */
const FOR_WALKERS = /^(footway|pedestrian|platform|corridor|elevator)$/;
const PUSHING_SPEED = 4;
/** Where a zone's speed limit is given, if `maxspeed` is not. */
const ZONE_KEYS = ['maxspeed:type', 'zone:maxspeed', 'source:maxspeed', 'zone:traffic'];
const FORWARD = /^(yes|y|true|1|ft)$/;
const BACKWARD = /^(-1|reverse|tf)$/;
const BOTH = /^(no|n|false|f|0|b|both|none|alternating)$/;
const CYCLEWAYS = ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'];

/** Applies a profile to the tags of ways, nodes and relations. */
export class TagReader {
  readonly omissions = new Omissions();
  private readonly accessKeys: string[];
  private readonly conditional: RegExp;

  constructor(private readonly profile: Profile) {
    this.accessKeys = [...profile.modes, 'access'];
    const keys = [...this.accessKeys, ...(profile.name === 'foot' ? [] : ['oneway'])];
    this.conditional = new RegExp(`^(${keys.join('|')})(:forward|:backward)?:conditional$`);
  }

  /** The rule of an open way. A way with no `highway` tag is taken as a plain street. */
  way(tags: Tags): WayRule | undefined {
    if (tags.get('impassable') === 'yes') return undefined;
    const ridden = this.riddenWay(tags);
    return ridden ?? (this.profile.name === 'bicycle' ? this.pushedWay(tags) : undefined);
  }

  node(tags: Tags): NodeRule {
    const barrier = tags.get('barrier');
    if (barrier === undefined)
      return tags.get('highway') === 'traffic_signals' ? 'light' : 'public';
    this.countConditional(tags);
    const own = firstOf(tags, this.profile.modes);
    if (own !== undefined) return this.access(own);
    const general = firstOf(tags, ['access']);
    if (general !== undefined) {
      const access = this.access(general);
      return access === 'public' && tags.get('locked') === 'yes' ? 'private' : access;
    }
    if (tags.get('locked') === 'yes') return 'closed';
    if (this.profile.passes.includes(barrier) || canBeDrivenOver(barrier, tags)) return 'public';
    if (!isKnownBarrier(barrier)) this.omissions.addUnknown('barrier', barrier);
    return 'closed';
  }

  /** The value, such as no_left_turn, of a relation that restricts this profile's turns. */
  restriction(tags: Tags): string | undefined {
    const { modes, name } = this.profile;
    const [type, typeMode = ''] = (tags.get('type') ?? '').split(':');
    if (type !== 'restriction' || (typeMode !== '' && !modes.includes(typeMode))) return undefined;
    const excepted = (tags.get('except') ?? '').split(/\s*[;,]\s*/);
    if (excepted.some((mode) => modes.includes(mode))) return undefined;
    const keys = modes.map((mode) => `restriction:${mode}`);
    if (name !== 'foot' || typeMode !== '') keys.push('restriction');
    if (keys.some((key) => tags.has(`${key}:conditional`))) {
      this.omissions.add('conditional turn restrictions are ignored');
    }
    const value = firstOf(tags, keys);
    if (value === undefined || value.endsWith('_on_red')) return undefined;
    if (['hour_on', 'day_on', 'time'].some((key) => tags.has(key))) {
      this.omissions.add('turn restrictions for certain hours are applied at all hours');
    }
    if (/^(no|only)_/.test(value)) return value;
    this.omissions.add('turn restrictions of an unknown kind are ignored');
    return undefined;
  }

  private riddenWay(tags: Tags): WayRule | undefined {
    const { name } = this.profile;
    const usual = this.usualSpeed(tags);
    if (usual === 0 || (name !== 'foot' && tags.get('area') === 'yes')) return undefined;
    this.countConditional(tags);
    const isOpen = this.directions(tags);
    const values = DIRECTIONS.map((direction) => firstOf(tags, this.accessKeys, direction));
    const first = this.access(values[0]);
    const access = values.map((value, side) => {
      if (!isOpen[side]) return 'closed';
      return value === values[0] ? first : this.access(value);
    });
    const [forward, backward] = DIRECTIONS.map((direction, side) => {
      if (access[side] === 'closed') return 0;
      if (values[side] === 'dismount') return Math.min(usual, PUSHING_SPEED);
      const limit =
        parseSpeedLimit(firstOf(tags, ['maxspeed'], direction)) ??
        parseSpeedLimit(firstOf(tags, ZONE_KEYS)) ??
        usual;
      return name === 'car' ? limit : Math.min(limit, usual);
    });
    if (forward === 0 && backward === 0) return undefined;
    if (
      access.includes('local') &&
      /^(delivery|customers)/.test(firstOf(tags, this.accessKeys) ?? '')
    )
      this.omissions.add(
        'ways for deliveries or customers only are taken as open for stops on them',
      );
    return {
      forward,
      backward,
      flags: flagsOf(tags),
      access: [access[0], access[1]],
      name: nameOf(tags),
    };
  }

  /** A bicycle is pushed along a way for walkers, unless bicycles are banned. No stop goes there, and pavements are left to walkers. */
  private pushedWay(tags: Tags): WayRule | undefined {
    const hasRamp = tags.get('highway') === 'steps' && tags.get('ramp:bicycle') === 'yes';
    if (!(hasRamp || FOR_WALKERS.test(tags.get('highway') ?? '')) || tags.has('bicycle'))
      return undefined;
    const access = this.access(firstOf(tags, ['foot', 'access']));
    if (access !== 'public' || tags.get('footway') === 'sidewalk') return undefined;
    return {
      forward: PUSHING_SPEED,
      backward: PUSHING_SPEED,
      flags: flagsOf(tags) | NO_STOPPING,
      access: [access, access],
      name: nameOf(tags),
    };
  }

  private access(value: string | undefined): Access {
    const access = accessOf(value);
    if (access === undefined) this.omissions.addUnknown('access value', value ?? '');
    return access ?? 'closed';
  }

  private usualSpeed(tags: Tags): number {
    const { name, modes, open, ifPermitted, plainSpeed } = this.profile;
    const highway = tags.get('highway');
    if (highway === undefined) return plainSpeed;
    // On a track, a plain access tag is meant for vehicles.
    const invitation = firstOf(tags, highway === 'track' ? this.accessKeys : modes);
    const isInvited = invitation !== undefined && (accessOf(invitation) ?? 'closed') !== 'closed';
    if (name !== 'car' && tags.get('motorroad') === 'yes' && !isInvited) return 0;
    if (Object.hasOwn(open, highway)) return open[highway];
    if (!isKnownHighway(highway)) this.omissions.addUnknown('kind of road', highway);
    return isInvited && Object.hasOwn(ifPermitted, highway) ? ifPermitted[highway] : 0;
  }

  /** Whether the way may be travelled along its nodes, and against them. */
  private directions(tags: Tags): [boolean, boolean] {
    const { name, modes } = this.profile;
    const ownKeys = modes.map((mode) => `oneway:${mode}`);
    let value = firstOf(tags, ownKeys);
    if (name === 'bicycle' && CYCLEWAYS.some((key) => tags.get(key)?.startsWith('opposite'))) {
      value ??= 'no';
    }
    if (name === 'foot') value ??= 'no';
    const isImplied =
      /^(roundabout|circular)$/.test(tags.get('junction') ?? '') ||
      /^motorway(_link)?$/.test(tags.get('highway') ?? '');
    value = (value ?? tags.get('oneway') ?? (isImplied ? 'yes' : 'no')).toLowerCase();
    if (BOTH.test(value)) return [true, true];
    if (FORWARD.test(value) || BACKWARD.test(value)) {
      return [FORWARD.test(value), BACKWARD.test(value)];
    }
    this.omissions.add('ways whose oneway tag is reversible or unknown are taken as closed');
    return [false, false];
  }

  private countConditional(tags: Tags): void {
    for (const key of tags.keys()) {
      if (!key.endsWith(':conditional') || !this.conditional.test(key)) continue;
      this.omissions.add('conditional access and oneway tags are ignored');
      return;
    }
  }
}

/** The value of the first key that is there. A key for one direction comes before the plain key. */
function firstOf(tags: Tags, keys: string[], direction?: Direction): string | undefined {
  for (const key of keys) {
    const value = (direction && tags.get(`${key}:${direction}`)) ?? tags.get(key);
    if (value !== undefined && value !== 'unknown') return value;
  }
  return undefined;
}

/** A kerb at a crossing lies beside the road, and a rising bollard is a gate. */
function canBeDrivenOver(barrier: string, tags: Tags): boolean {
  if (barrier === 'bollard') return tags.get('bollard') === 'rising';
  const isCrossing = tags.get('highway') === 'crossing' || tags.has('crossing');
  return (
    barrier === 'kerb' && (isCrossing || /^(lowered|flush|rolled|no)$/.test(tags.get('kerb') ?? ''))
  );
}

function nameOf(tags: Tags): string {
  return tags.get('name') ?? tags.get('ref') ?? '';
}

function flagsOf(tags: Tags): number {
  const has = (key: string): boolean => !/^(no|false|0|f)$/i.test(tags.get(key) ?? 'no');
  const isFast = tags.get('highway')?.startsWith('motorway') === true || has('motorroad');
  return (
    (isFast || has('tunnel') ? NO_STOPPING : 0) |
    (has('bridge') || has('tunnel') || has('layer') ? OFF_GROUND : 0)
  );
}
