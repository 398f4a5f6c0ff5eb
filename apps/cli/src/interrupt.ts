/** npm passes a Ctrl-C on to its child, which so hears it twice. Only a later one means "quit now". */
const ECHO_MILLISECONDS = 1000;

/** From now on, Ctrl-C aborts the signal that is returned. A second Ctrl-C, a moment later, quits. */
export function hearCtrlC(): AbortSignal {
  const controller = new AbortController();
  let stoppedAt: number | undefined;
  process.on('SIGINT', () => {
    if (stoppedAt !== undefined && Date.now() - stoppedAt > ECHO_MILLISECONDS) process.exit(130);
    stoppedAt ??= Date.now();
    controller.abort();
  });
  return controller.signal;
}
