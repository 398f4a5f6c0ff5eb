// The script of every worker. The build bundles it into a string, so there is no file to find.
import { Deadline, SearchBudget } from '@nnchain/spatial-index/toolkit';
import { readProblem } from '../model/read-problem';
import { Search } from '../search/search';
import type { Order } from './messages';

declare const self: {
  postMessage(answer: unknown): void;
  addEventListener(type: 'message', listener: (event: { data: Order }) => void): void;
};

let search: Search;

function answer(order: Order): unknown {
  if (order.step === 'load') {
    search = new Search(readProblem(order.problem));
    return null;
  }
  const budget = new SearchBudget({ timeLimit: Deadline.at(order.deadline).timeLimit });
  if (order.step === 'start') return search.start(budget);
  budget.totalWork = order.iterations;
  return search.anneal(order.from, order.cooling, order.seed, budget);
}

self.addEventListener('message', ({ data }) => self.postMessage(answer(data)));
