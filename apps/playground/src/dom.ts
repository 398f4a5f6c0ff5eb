/** An element of index.html. */
export function byId<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} with the id ${id}`);
  return found;
}

/** A new element. Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function onClick(id: string, listener: () => void): void {
  byId(id, HTMLButtonElement).addEventListener('click', listener);
}

/** After elements are made anew, the one with the id that had the focus has it again. */
export function keepingFocus(remake: () => void): void {
  const id = document.activeElement?.id;
  remake();
  if (id) document.getElementById(id)?.focus({ preventScroll: true });
}

export function save(content: Blob, download: string): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
