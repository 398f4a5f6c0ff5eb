// Runs one case, and prints its outcome as JSON: node worker.js CASE_ID Y_IN_SECONDS
import { ProcessStopwatch } from './stopwatch';
import { idOf, Skip } from './suite';
import { suites } from './suites/index';

const [id, y] = process.argv.slice(2);
const chosen = suites.flatMap((suite) => suite.cases).find((each) => idOf(each) === id);
if (!chosen) throw new Error(`there is no case ${id}`);

const stopwatch = new ProcessStopwatch(Number(y));
try {
  const own = await chosen.measure(stopwatch);
  console.log(JSON.stringify({ figures: { ...stopwatch.figures, ...own } }));
} catch (error) {
  if (!(error instanceof Skip)) throw error;
  console.log(JSON.stringify({ skipped: error.message }));
}
