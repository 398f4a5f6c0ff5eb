/** `worker.ts` and all that it imports, as one script. The root's `scripts/inline-worker.js` makes it. */
export declare const WORKER_SOURCE: string;
