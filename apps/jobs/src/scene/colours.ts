/** Colours that stay apart for most kinds of colour blindness. */
export const PALETTE = [
  '#1f6fb2',
  '#d9541e',
  '#2a9d6f',
  '#b0509f',
  '#d9a21b',
  '#4bb3d9',
  '#7a5c3e',
  '#5b4bb7',
  '#8fae2b',
  '#c2344d',
];
export const GREY = '#b9bec6';
export const INK = '#22272e';
