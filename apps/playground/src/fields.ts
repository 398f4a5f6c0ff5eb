// The controls for a job's options.
import type { Job, Option } from '@nnchain/jobs';
import { element } from './dom';

function controlOf(name: string, option: Option, text?: string): HTMLElement {
  const { type, choices = [], hint } = option;
  if (type === 'switch') {
    const checked = text === undefined ? option.default === true : text !== 'false';
    return element('input', { name, type: 'checkbox', checked });
  }
  const unset = hint ?? (option.default === undefined ? '' : JSON.stringify(option.default));
  if (type !== 'choice' && type !== 'either')
    return element('input', { name, placeholder: unset, value: text ?? '', autocomplete: 'off' });
  const entries = type === 'either' ? { true: 'yes', false: 'no' } : undefined;
  const options = Object.entries(
    entries ?? Object.fromEntries(choices.map((each) => [each, each])),
  );
  return element(
    'select',
    { name },
    element('option', { value: '' }, unset.replaceAll('"', '') || 'automatic'),
    ...options.map(([value, words]) =>
      element('option', { value, selected: value === text }, words),
    ),
  );
}

export function fieldElement(key: string, option: Option, text?: string): HTMLElement {
  const control = controlOf(key, option, text);
  const parts =
    option.type === 'switch'
      ? [element('span', {}, control, option.label)]
      : [element('span', {}, option.label), control];
  return element('label', { className: 'field' }, ...parts);
}

/** The text of each option that the form holds. */
export function readFields(form: HTMLFormElement, job: Job): Record<string, string> {
  const data = new FormData(form);
  const entries = Object.entries(job.options).map(([key, option]): [string, string] => {
    const value = data.get(key);
    if (option.type !== 'switch') return [key, typeof value === 'string' ? value.trim() : ''];
    const isOn = value !== null;
    return [key, isOn === (option.default === true) ? '' : String(isOn)];
  });
  return Object.fromEntries(entries);
}
