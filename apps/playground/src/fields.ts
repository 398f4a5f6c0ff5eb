// The form of a job's options, and messages beside the fields and files that they are about.
import { optionsIn, type Option } from '@nnchain/jobs';
import { byId, element, keepingFocus } from './dom';
import { inPageTerms, type Work } from './work';

const GROUP_TITLES = { Network: 'How the streets are read', Input: 'How the files are read' };
/** So many of a job's own options are in view from the start. */
const FIRST_FIELDS = 6;

function controlOf(name: string, option: Option, text = ''): HTMLInputElement | HTMLSelectElement {
  const { type, choices = [], hint } = option;
  if (type === 'switch' && !option.takesValue)
    return element('input', {
      name,
      type: 'checkbox',
      checked: text ? text !== 'false' : option.default === true,
    });
  const usual =
    option.default === undefined ? undefined : JSON.stringify(option.default).replaceAll('"', '');
  if (type !== 'choice' && type !== 'either') {
    const placeholder =
      type === 'switch' ? `true, or ${option.value ?? 'a value'}` : (hint ?? usual ?? '');
    return element('input', { name, placeholder, value: text, autocomplete: 'off' });
  }
  const values =
    type === 'either'
      ? [
          ['true', 'yes'],
          ['false', 'no'],
        ]
      : choices.map((each) => [each, each]);
  const all = [['', usual ? `${usual} (usual)` : (hint ?? 'automatic')], ...values];
  return element(
    'select',
    { name },
    ...all.map(([value, words]) => element('option', { value, selected: value === text }, words)),
  );
}

function fieldOf(work: Work, key: string, onChange: () => void): HTMLElement {
  const option = work.job.options[key];
  const control = controlOf(key, option, work.texts[key]);
  const isBox = control instanceof HTMLInputElement && control.type === 'checkbox';
  control.id = `option-${key}`;
  control.onchange = () => {
    const isUsual = isBox && control.checked === (option.default === true);
    work.texts[key] = isBox ? (isUsual ? '' : String(control.checked)) : control.value.trim();
    onChange();
  };
  // The help of a switch that starts on tells of turning it off.
  const title = option.default === true ? '' : inPageTerms(option.help, work.job);
  const label = element(
    'label',
    { className: isBox ? 'box' : '', title },
    ...(isBox ? [control, option.label] : [option.label, control]),
  );
  return element(
    'div',
    { className: 'field', id: `at-${key}` },
    label,
    element('p', { className: 'note help' }, title),
  );
}

export function showFields(work: Work, onChange: () => void): void {
  const keysOf = (wanted?: string): string[] =>
    Object.entries(work.job.options).flatMap(([key, { type, group }]) =>
      type !== 'file' && group === wanted ? key : [],
    );
  const fields = (keys: string[]): HTMLElement[] => keys.map((key) => fieldOf(work, key, onChange));
  const folded = (title: string, keys: string[]): HTMLElement[] =>
    keys.length === 0
      ? []
      : [
          element(
            'details',
            { open: keys.some((key) => work.texts[key]) },
            element('summary', {}, title),
            ...fields(keys),
          ),
        ];
  const own = keysOf();
  keepingFocus(() =>
    byId('options', HTMLElement).replaceChildren(
      ...fields(own.slice(0, FIRST_FIELDS)),
      ...folded('More options', own.slice(FIRST_FIELDS)),
      ...Object.entries(GROUP_TITLES).flatMap(([group, title]) => folded(title, keysOf(group))),
    ),
  );
}

export function clearFaults(): void {
  for (const fault of document.querySelectorAll('.fault')) fault.remove();
  for (const control of document.querySelectorAll('[aria-invalid]')) control.ariaInvalid = null;
}

/** Beside the file that the message starts with, or else beside the first option that it names. */
export function showFault({ job, files }: Work, message: string): void {
  const slot = Object.keys(files).find((key) => files[key] && message.startsWith(files[key].name));
  const place = [slot, ...optionsIn(message)]
    .map((key) => document.getElementById(`at-${key ?? ''}`))
    .find(Boolean);
  const fault = element('p', { className: 'fault' }, inPageTerms(message, job));
  place?.append(fault);
  place?.querySelector('[name]')?.setAttribute('aria-invalid', 'true');
  place?.closest('details')?.setAttribute('open', '');
  (place ? fault : byId('error', HTMLElement)).scrollIntoView({ block: 'nearest' });
}
