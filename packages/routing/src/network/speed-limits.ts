const KM_PER_UNIT: Partial<Record<string, number>> = { mph: 1.609344, knots: 1.852 };

/** The usual limit in km/h for each kind of zone, as in FR:urban. */
const ZONES: Partial<Record<string, number>> = {
  urban: 50,
  rural: 90,
  trunk: 100,
  expressway: 110,
  motorway: 120,
  living_street: 10,
  pedestrian_zone: 10,
  bicycle_road: 30,
  cyclestreet: 30,
  nsl_restricted: 48,
  nsl_single: 97,
  nsl_dual: 113,
  walk: 6,
  none: 130,
};

/** Countries and regions whose limit differs, as pairs of a limit and their codes. */
const EXCEPTIONS: Partial<Record<string, [number, string][]>> = {
  urban: [
    [60, 'by kz ru uz za'],
    [48, 'gb uk'],
    [30, 'be-bru'],
  ],
  rural: [
    [100, 'at de za'],
    [80, 'ch dk fi fr nl no'],
    [70, 'be-bru be-vlg se'],
  ],
  motorway: [
    [140, 'bg pl'],
    [130, 'at cz de dk fr hr hu it lu ro si sk ua'],
    [113, 'gb uk'],
    [110, 'by no ru se'],
  ],
  living_street: [
    [20, 'be by ch fi fr pl ru ua'],
    [7, 'de'],
  ],
};

/** A limit in km/h, from a number or from the name of a zone. A value such as signals gives nothing. */
export function parseSpeedLimit(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = text.toLowerCase().split(';')[0].trim();
  const [, country = '', zone = value] = /^([a-z]{2}(?:-\w+)?):(.*)/.exec(value) ?? [];
  const [, number, given = ''] = /^(?:zone:?)?(\d{1,3}(?:\.\d+)?)\s*(mph|knots)?/.exec(zone) ?? [];
  const unit = given === '' && /^(gb|uk|us)\b/.test(country) ? 'mph' : given;
  if (!Object.hasOwn(ZONES, zone)) return Number(number) * (KM_PER_UNIT[unit] ?? 1) || undefined;
  return (
    EXCEPTIONS[zone]?.find(([, codes]) => codes.split(' ').includes(country))?.[0] ?? ZONES[zone]
  );
}
