// Moving, copying or renaming an element changes which selectors find it. Its own style makes up for that.
import { matrixOf } from './coordinates';
import type { Declaration, StyleSheet } from './style-sheet';
import { cascade, inlineDeclarations } from './styles';
import type { Element } from './xml-tree';

/** The initial values of properties that are not inherited. */
const INITIAL: Partial<Record<string, string>> = {
  display: 'inline',
  opacity: '1',
  filter: 'none',
  mask: 'none',
  'clip-path': 'none',
  transform: 'none',
  'vector-effect': 'none',
  'mix-blend-mode': 'normal',
  'stop-color': 'black',
  'stop-opacity': '1',
};
const INHERITED = /^(--|fill|stroke|marker|color|visibility|paint-order|font|text-anchor|.*-r\w+$)/;

const textOf = ({ property, value, isImportant }: Declaration): string =>
  `${property}:${value}${isImportant ? ' !important' : ''}`;

/** The `style` with which an element, where it now stands, looks as it did under the rules `before`. */
export function restyled(
  element: Element,
  before: Declaration[],
  sheet: StyleSheet,
): string | undefined {
  const now = sheet.declarationsFor(element);
  if (now.length === before.length && now.every((each, at) => each === before[at]))
    return element.attributes.style;
  const wanted = cascade([...before, ...inlineDeclarations(element)]);
  const undone = [...cascade(now).keys()]
    .filter((property) => !wanted.has(property))
    .map((property) => ({ property, value: unstyled(element, property), isImportant: false }));
  const forced = new Set(now.filter((each) => each.isImportant).map((each) => each.property));
  return [...undone, ...wanted.values()]
    .map((each) => textOf({ ...each, isImportant: forced.has(each.property) }))
    .join(';');
}

/** A property's value where no rule sets it. */
function unstyled({ attributes }: Element, property: string): string {
  if (!(property in attributes))
    return INITIAL[property] ?? (INHERITED.test(property) ? 'inherit' : 'initial');
  return property === 'transform' ? cssTransform(attributes.transform) : attributes[property];
}

/** CSS needs the units and commas that the attribute may leave out. */
function cssTransform(transform: string): string {
  return `matrix(${matrixOf(transform).join(',')})`;
}
