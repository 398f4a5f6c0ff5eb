import { AS_FLAGS, spell } from '@nnchain/jobs';

/** One line on stderr. Control characters from a user's file must not reach the terminal. */
export function complain(message: string): void {
  process.stderr.write(`nnchain: ${spell(message, AS_FLAGS).replace(/\p{Cc}+/gu, ' ')}\n`);
}

export function warn(message: string): void {
  complain(`warning: ${message}`);
}
