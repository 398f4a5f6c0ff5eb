// The place for each of a job's files, where it can be chosen, replaced, removed or swapped.
import { parseOptions, type Preview } from '@nnchain/jobs';
import { byId, element, keepingFocus } from '../dom';
import { Thread } from '../thread';
import { inPageTerms, slotsOf, type KnownFile, type Slot, type Work } from '../work';
import { columnsKey, columnsTable } from './columns';

export interface SlotActions {
  /** Opens the file dialog for a slot. */
  pick(slot: Slot): void;
  /** The files or the options have been changed. */
  changed(): void;
}

/** A thread of its own, so that a long search does not hold the previews up. */
const reader = new Thread();
const previews = new WeakMap<
  KnownFile,
  { settings: string; tables: KnownFile[]; preview?: Preview }
>();

/** A preview that is known is shown at once, so that the page does not jump. */
function withPreview(
  work: Work,
  slot: Slot,
  file: KnownFile,
  show: (preview: Preview) => void,
): void {
  const { job, texts } = work;
  const reading = Object.fromEntries(
    Object.entries(texts).filter(([key]) => job.options[key].group === 'Input'),
  );
  const wanted = { ...reading, columns: texts[columnsKey(work, slot) ?? ''] };
  // A job with its own preview reads its tables together.
  const together = Object.entries(job.preview ? work.files : {}).filter(
    (entry): entry is [string, KnownFile] => entry[1]?.kind === 'table',
  );
  const tables = together.map(([, each]) => each);
  const own = Object.fromEntries(
    Object.entries(texts).filter(
      ([key]) => job.preview && (job.options[key].group ?? job.options[key].reads),
    ),
  );
  const settings = JSON.stringify([wanted, own, slot.key]);
  const known = previews.get(file);
  if (known?.preview) show(known.preview);
  const hasSameTables =
    known?.tables.length === tables.length && known.tables.every((each) => tables.includes(each));
  if (hasSameTables && known.settings === settings) return;
  async function read(): Promise<Preview> {
    const order = {
      job: job.name,
      files: Object.fromEntries(together),
      options: parseOptions(job, own),
    };
    const ofJob = await reader.client.ask('jobPreview', order).catch(() => undefined);
    return (
      ofJob?.[slot.key] ??
      reader.client.ask('preview', { file, options: parseOptions(job, wanted) })
    );
  }
  read().then(
    (preview) => {
      previews.set(file, { settings, tables, preview });
      show(preview);
    },
    // A file that is no table, or options that cannot be read, are reported by the job.
    () => previews.set(file, { settings, tables }),
  );
}

function slotElement(work: Work, slot: Slot, actions: SlotActions): HTMLElement {
  const { files, job } = work;
  const { key, label } = slot;
  const file = files[key];
  const button = (verb: string, text: string, act: () => void): HTMLElement =>
    element(
      'button',
      { type: 'button', id: `${verb}-${key}`, ariaLabel: `${label}: ${text}`, onclick: act },
      text,
    );
  const bar = element(
    'div',
    { className: 'bar' },
    button('file', file?.name ?? 'Choose a file…', () => actions.pick(slot)),
  );
  const box = element(
    'div',
    { className: file || !slot.isOption ? 'slot' : 'slot spare', id: `at-${key}` },
    element('b', {}, label, slot.isOptional && !file ? ' (optional)' : ''),
    bar,
  );
  box.dataset.slot = key;
  if (!file) {
    if (!slot.isOption)
      box.append(element('p', { className: 'note' }, inPageTerms(slot.help, job)));
    return box;
  }
  const move = (other?: Slot) => (): void => {
    files[key] = other && files[other.key];
    if (other) files[other.key] = file;
    actions.changed();
  };
  bar.append(button('remove', 'Remove', move()));
  const other = slotsOf(job).find(
    (each) =>
      each.key !== key && each.kinds.includes(file.kind) && (!each.isOption || files[each.key]),
  );
  if (other) bar.append(button('swap', `Swap with ${other.label}`, move(other)));
  if (slot.kinds.includes('table') || file.kind === 'motorcycles') {
    withPreview(work, slot, file, (preview) =>
      keepingFocus(() => {
        box.querySelector('.preview')?.remove();
        bar.after(columnsTable(work, slot, preview, () => actions.changed()));
      }),
    );
  }
  return box;
}

export function showSlots(work: Work, actions: SlotActions): void {
  const slots = slotsOf(work.job).map((slot) => slotElement(work, slot, actions));
  keepingFocus(() => byId('files', HTMLElement).replaceChildren(...slots));
}
