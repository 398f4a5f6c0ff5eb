import { formatCost, formatLength, UsageError } from '../../messages';
import { named } from '../../names';

const METRES = new Map(Object.entries({ m: 1, km: 1000, ft: 0.3048, mi: 1609.344, nmi: 1852 }));
/** The units of a matrix that are lengths. */
const METRES_IN_MATRIX = new Map(Object.entries({ metres: 1, km: 1000, miles: 1609.344 }));

/** A height such as 500 or 500km, in `unit`, which is that of the distances; and the same in words. */
export function readHeight(
  given: number | string,
  unit: string | undefined,
  key = 'height',
): { height: number; words: string } {
  const [, number = '', suffix = ''] = /^\s*(.*?[\d.])\s*([a-z]*)\s*$/i.exec(String(given)) ?? [];
  const value = number === '' ? NaN : Number(number);
  const metres = METRES.get(suffix.toLowerCase());
  if (!(value >= 0 && value < Infinity) || (suffix !== '' && metres === undefined)) {
    throw new UsageError(
      `${named(key)} must be a number of 0 or more, perhaps with one of the units ${[...METRES.keys()].join(', ')}`,
    );
  }
  if (metres === undefined) {
    const hint =
      unit === 'metres' ? ` (${formatLength(value, true)}; for km, write ${number}km)` : '';
    return { height: value, words: formatCost(value, unit) + hint };
  }
  const own = METRES_IN_MATRIX.get(unit ?? '');
  if (own === undefined)
    throw new UsageError(
      `${named(key, given)} has a unit, but these distances have no known unit of length; give a plain number`,
    );
  const height = (value * metres) / own;
  return {
    height,
    words: `${number} ${suffix.toLowerCase()}${metres === own ? '' : ` (${formatCost(height, unit)})`}`,
  };
}
