// The values of OpenStreetMap's access tags.

/** Who may pass: anyone, traffic to or from a stop in the area, traffic to or from a stop on that ground, or no one. */
export type Access = 'public' | 'local' | 'private' | 'closed';

/** The most open come first. Some values only advise, and a rider who dismounts still gets through. */
const VALUES: [Access, RegExp][] = [
  [
    'public',
    /^(yes|designated|permissive|official|public|discouraged|optional_sidepath|dismount|tolerated|allowed)$/,
  ],
  ['local', /^(destination|delivery|customers?|use_sidepath|visitors)$/],
  ['private', /^(private|permit|residents|employees|staff|members|students|guests)$/],
  [
    'closed',
    /^(no|none|agricultural|forestry|emergency|military|police|psv|bus|taxi|hov|hgv|goods|disabled|restricted|separate)$/,
  ],
];

/** Of several values, such as agricultural;destination, the most open counts. Nothing if none is known. */
export function accessOf(value = 'yes'): Access | undefined {
  if (value === 'yes') return 'public';
  const values = value
    .toLowerCase()
    .split(/[;,]/)
    .map((each) => each.trim());
  return VALUES.find(([, pattern]) => values.some((each) => pattern.test(each)))?.[0];
}
