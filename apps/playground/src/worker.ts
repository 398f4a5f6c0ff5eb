// Runs the jobs, so that the page stays free to answer the user.
import { JOBS, serve, type Order } from '@nnchain/jobs';

const obey = serve(JOBS, (report) => postMessage(report), {});

addEventListener('message', ({ data }: MessageEvent<Order>) => obey(data));
