// What the name of a column says about its cells. Words are listed in lower case, without accents.
import { bare } from './table';

export type Role = 'x' | 'y' | 'z' | 'lat' | 'lon';

/** A coordinate that a name stands for. */
export interface Hint {
  role: Role;
  /** 'whole' if that is all the name says, 'part' beside other words, 'weak' if it has other meanings. */
  strength: 'whole' | 'part' | 'weak';
}

const MAX_NAME = 200;

const setOf = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

const SURE: [Role, Set<string>][] = [
  [
    'lat',
    setOf(`lat latitude lattitude latitud latitudine latitudo ylat gpslat breitengrad breedtegraad
    breddegrad breddgrad leveysaste leveyspiiri enlem широта platuma`),
  ],
  [
    'lon',
    setOf(`lon lng long longitude longtitude longitud longitudine longitudo xlong xlon gpslon langengrad
    laengengrad lengtegraad lengdegrad længdegrad langdgrad pituusaste pituuspiiri boylam долгота довгота ilguma`),
  ],
];

/** These also mean width and length, or a direction. */
const WEAK: [Role, Set<string>][] = [
  ['lat', setOf('breite breedte bredde szerokosc sirka sirina szelesseg ширина πλατος')],
  [
    'lon',
    setOf(
      'lange laenge lengte lengde længde długosc dlugosc delka dlzka duzina hosszusag дължина μηκος',
    ),
  ],
  ['x', setOf('x xcoord xcoordinate xpos east easting eastings rechtswert ostwert ost')],
  ['y', setOf('y ycoord ycoordinate ypos north northing northings hochwert nordwert nord')],
  ['z', setOf('z zcoord zcoordinate zpos')],
];

const PLACE =
  setOf(`location loc coordinates coordinate coords coord gps geo geopoint geolocation geocode latlon
  latlng latlong lonlat lnglat longlat position pos point xy center centre centroid koordinaten koordinater
  koordinaatit coordinaten standort coordonnees coordenadas ubicacion localizacao posizione wspołrzedne souradnice координаты`);

const ADDRESS =
  setOf(`address addr street road postcode zip zipcode city town adresse anschrift straße strasse plz
  stadt rue ville direccion calle ciudad indirizzo citta endereco morada rua adres straat ulica osoite adress адрес`);

const QUANTITY =
  setOf(`boxes parcels packages pallets items units orders quantity qty count amount demand load weight
  kg lbs volume minutes mins hours seconds duration time service priority price cost revenue sales population age
  year rating score phone capacity seats visits anzahl menge gewicht pakete minuten dauer preis einwohner quantite
  poids colis duree prix cantidad peso paquetes cajas minutos precio quantita minuti aantal`);

const CAPACITY =
  setOf(`capacity capacities kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit
  kapasiteetti kapacitet kapasitet pojemnosc quota вместимость`);
const ROOM = setOf(
  `cap places seats spaces slots spots beds vacancies openings intake platze plaetze plazas posti vagas plaatsen`,
);
const LIMIT = setOf('max maximum maximal limit');
const OCCUPANTS =
  setOf(`students pupils children kids people persons participants members patients clients customers
  users mentees interns residents teams applicants enrolment enrollment occupancy size count number no of
  schuler teilnehmer eleves alumnos`);

/** What rows are often numbered by. */
const SUBJECT =
  setOf(`gene probe sample subject patient participant respondent customer client user person student
  employee member account item product sku store shop site station sensor device case record order stop`);

const IDENTIFIER =
  /^(|#|no|nr|n°|num|number|index|idx|row|key|node|ident|fid|objectid|uid|uuid|osmid|zip|postcode|plz|unnamed: \d+)$|(^|[ _.@:-])(id|name|label|code|no|nr|number|#)$|^id[ _.-]/;
const NAME =
  /^(name|nom|nombre|nome|naam|navn|namn|nimi|nazwa|nazev|nev|название|имя|title|bezeichnung)$|[ _.:-]name$/;
const TOTAL =
  /^((grand )?totals?|totale?|totaal|sum|summe|somme|suma|gesamt|gesamtsumme|insgesamt|razem|итого|average|mean):?$/i;

/** In lower case, without stray spaces, a comment mark in front, or a unit in brackets after it. */
export function normalName(name: string): string {
  const text = bare(name)
    .slice(0, MAX_NAME)
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .toLowerCase();
  return text.replace(/^#\s*(?=\S)|(?<=\S)\s*[([][^()[\]]*[)\]]$/g, '').replace(/\s+/g, ' ');
}

/** The words of a name, however they are joined: stop_lat, Start Latitude, decimalLongitude, @lat. */
export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, MAX_NAME).replace(/([a-z])([A-Z])/g, '$1 $2');
  const plain = spaced
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .toLowerCase();
  return plain.match(/[\p{L}\d]+/gu) ?? [];
}

function rolesIn(words: string[], vocabulary: [Role, Set<string>][]): Role[] {
  return words.flatMap((word) => vocabulary.find(([, known]) => known.has(word))?.[0] ?? []);
}

export function hintOf(name: string): Hint | undefined {
  const whole = normalName(name);
  const all = wordsOf(name);
  // A unit in brackets does not count, but "Y (latitude)" does.
  const outside = wordsOf(name.slice(0, MAX_NAME).replace(/[([].*/, ''));
  const isAxis = whole === 'x' || whole === 'y' || whole === 'z';
  // "long" is an everyday word too, but seldom the last of a name.
  const words = (isAxis || outside.length === 0 ? all : outside).filter(
    (word, at, { length }) =>
      word !== 'long' || at === length - 1 || /^(deg|dd|dms|wgs|\d)/.test(all[at + 1]),
  );
  const sure = new Set(rolesIn(words, SURE));
  if (sure.size > 1) return undefined;
  for (const role of sure) {
    if (words.length === 1) return { role, strength: 'whole' };
    return { role, strength: words.length > 3 ? 'weak' : 'part' };
  }
  if (isAxis) return { role: whole, strength: 'whole' };
  const weak = rolesIn(words, WEAK);
  if (weak.length !== 1 || words.length > 3) return undefined;
  const isGeographic =
    weak[0].length > 1 && words.some((word) => /^(geo|zemepis|foldrajz|гео|γεω)/.test(word));
  return { role: weak[0], strength: isGeographic ? 'part' : 'weak' };
}

/** The coordinate that a name surely stands for. */
export function roleOf(name: string): Role | undefined {
  const hint = hintOf(name);
  return hint?.strength === 'weak' ? undefined : hint?.role;
}

/** The order of the two numbers in a cell, if the column's name gives it. */
export function pairOrderOf(name: string): 'latlon' | 'lonlat' | 'xy' | undefined {
  const words = wordsOf(name);
  const spelled = rolesIn(words, SURE).join('');
  if (spelled === 'latlon' || words.some((word) => /^lat(lon|lng|long)$/.test(word)))
    return 'latlon';
  if (spelled === 'lonlat' || words.some((word) => /^(lon|lng|long)lat$/.test(word)))
    return 'lonlat';
  return words.join('').endsWith('xy') ? 'xy' : undefined;
}

const hasWordOf = (known: Set<string>, name: string): boolean =>
  wordsOf(name).some((word) => known.has(word));

export const isPlaceName = (name: string): boolean =>
  hasWordOf(PLACE, name) || pairOrderOf(name) !== undefined;
export const isAddressName = (name: string): boolean => hasWordOf(ADDRESS, name);
export const isQuantityName = (name: string): boolean => hasWordOf(QUANTITY, name);
export const isSubjectName = (name: string): boolean => SUBJECT.has(normalName(name));
export const isNameColumn = (name: string): boolean => NAME.test(normalName(name));
export const isTotal = (cell: string): boolean => TOTAL.test(bare(cell));

/** "Kapazität" surely is one. Unless it `mustBeSure`, so are "Seats" and "Max students", but not "Max age". */
export function isCapacityName(name: string, mustBeSure: boolean): boolean {
  if (hasWordOf(CAPACITY, name)) return true;
  if (mustBeSure) return false;
  const words = wordsOf(normalName(name) === bare(name).toLowerCase() ? name : normalName(name));
  const others = words.filter((word) => !LIMIT.has(word));
  const isLimit = others.length < words.length && others.every((word) => OCCUPANTS.has(word));
  return isLimit || (hasWordOf(ROOM, name) && !/taken|used|filled|occupied|parking/i.test(name));
}

/** Whether a column is named like one that names or numbers its rows. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(normalName(name)) || /[a-z](Id|ID|No|Nr)$/.test(bare(name));
}

/** Whether a cell is surely the name of a column, and not data. */
export function isKnownName(name: string): boolean {
  const pattern = /^(id|name|label|node|capacity|vx|vy|wkt|geom|geometry|location|coordinates)$/;
  return roleOf(name) !== undefined || pattern.test(normalName(name));
}
