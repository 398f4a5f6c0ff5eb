export type { Places } from './instance';
export { serverCover, type CoverMethod, type CoverOptions, type ServerCover } from './server-cover';
