// Property tests are seeded, so a run repeats. NNCHAIN_SEED explores other inputs.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.NNCHAIN_SEED ?? 2019) });
