import { getSystemErrorMap } from 'node:util';

/** The cause of a failed file operation, in words, without the call and the path that Node adds. */
export function describeFault(error: unknown): string {
  const { errno, code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || message;
}
