import { FOR_ANYONE, FOR_LOCAL_TRAFFIC, type Profile } from './profiles';
import { NO_STOPPING, OFF_GROUND } from './roads';

export type Tags = Map<string, string>;

/** Who may pass: anyone, only traffic to or from a stop there, or no one. */
export type Access = 'public' | 'local' | 'closed';

/** How a way may be travelled. The speeds are in km/h, and 0 in a closed direction. */
export interface WayRule {
  forward: number;
  backward: number;
  flags: number;
  /** Whether it is closed to through traffic, forward and backward. */
  isLocal: [boolean, boolean];
}

type Direction = 'forward' | 'backward';

const KM_PER_UNIT: Partial<Record<string, number>> = { mph: 1.609344, knots: 1.852 };
const FORWARD = /^(yes|y|true|1|ft)$/;
const BACKWARD = /^(-1|reverse|tf)$/;
const BOTH = /^(no|n|false|f|0|b|both|none|alternating)$/;
const CYCLEWAYS = ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'];

/** What a reader could not honour, counted by kind. */
export class Omissions {
  private readonly counts = new Map<string, number>();

  add(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  report(onWarning?: (message: string) => void): void {
    for (const [kind, count] of this.counts) onWarning?.(`${kind} (${count} found)`);
  }
}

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
    const { name } = this.profile;
    const usual = this.usualSpeed(tags);
    if (usual === 0 || (name !== 'foot' && tags.get('area') === 'yes')) return undefined;
    if (tags.get('impassable') === 'yes') return undefined;
    this.countConditional(tags);
    const [forward, backward] = this.directions(tags);
    const access = {
      forward: forward ? accessOf(firstOf(tags, this.accessKeys, 'forward')) : 'closed',
      backward: backward ? accessOf(firstOf(tags, this.accessKeys, 'backward')) : 'closed',
    };
    const speed = (direction: Direction): number => {
      if (access[direction] === 'closed') return 0;
      const limit = parseSpeed(firstOf(tags, ['maxspeed'], direction)) ?? usual;
      return name === 'car' ? limit : Math.min(limit, usual);
    };
    const rule: WayRule = {
      forward: speed('forward'),
      backward: speed('backward'),
      flags: flagsOf(tags),
      isLocal: [access.forward === 'local', access.backward === 'local'],
    };
    if (rule.forward === 0 && rule.backward === 0) return undefined;
    if (
      rule.isLocal.includes(true) &&
      /^(delivery|customers)/.test(firstOf(tags, this.accessKeys) ?? '')
    ) {
      this.omissions.add(
        'ways for deliveries or customers only are taken as open for stops on them',
      );
    }
    return rule;
  }

  /** Who may pass a node with these tags. */
  node(tags: Tags): Access {
    const barrier = tags.get('barrier');
    if (barrier === undefined) return 'public';
    this.countConditional(tags);
    const own = firstOf(tags, this.profile.modes);
    if (own !== undefined) return accessOf(own);
    const isLowKerb = barrier === 'kerb' && /^(lowered|flush)$/.test(tags.get('kerb') ?? '');
    const isPassable = isLowKerb || this.profile.passes.includes(barrier);
    return isPassable && tags.get('locked') !== 'yes' ? accessOf(tags.get('access')) : 'closed';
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

  private usualSpeed(tags: Tags): number {
    const { name, modes, open, ifPermitted, plainSpeed } = this.profile;
    const highway = tags.get('highway');
    if (highway === undefined) return plainSpeed;
    const isInvited = accessOf(firstOf(tags, modes) ?? 'no') !== 'closed';
    if (name !== 'car' && tags.get('motorroad') === 'yes' && !isInvited) return 0;
    if (Object.hasOwn(open, highway)) return open[highway];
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
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Of several values, such as agricultural;destination, the most open one counts. */
function accessOf(value = 'yes'): Access {
  const values = value.split(';').map((each) => each.trim());
  if (values.some((each) => FOR_ANYONE.includes(each))) return 'public';
  return values.some((each) => FOR_LOCAL_TRAFFIC.includes(each)) ? 'local' : 'closed';
}

/** In km/h. A value that is no number, such as none or DE:urban, gives nothing. */
function parseSpeed(text: string | undefined): number | undefined {
  if (text === 'walk') return 6;
  const [, number, unit = ''] = /^(\d{1,3}(?:\.\d+)?)\s*(mph|knots)?/.exec(text ?? '') ?? [];
  return Number(number) * (KM_PER_UNIT[unit] ?? 1) || undefined;
}

function flagsOf(tags: Tags): number {
  const has = (key: string): boolean => !/^(no|false|0|f)$/i.test(tags.get(key) ?? 'no');
  const isFast = tags.get('highway')?.startsWith('motorway') === true || has('motorroad');
  return (
    (isFast || has('tunnel') ? NO_STOPPING : 0) |
    (has('bridge') || has('tunnel') || has('layer') ? OFF_GROUND : 0)
  );
}
