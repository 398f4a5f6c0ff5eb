// The answer's rows, a page at a time. They stay in the worker, so their number does not matter.
import type { RowsPage, RowsQuery } from '@nnchain/jobs';
import { byId, element, onClick } from '../dom';

const PAGE = 100;

export class RowsTable {
  private readonly table = byId('rows', HTMLTableElement);
  private readonly search = byId('search', HTMLInputElement);
  private ask?: (query: RowsQuery) => Promise<RowsPage>;
  private first = 0;
  private selected = -1;

  constructor(private readonly onSelect: (row: number) => void) {
    this.search.addEventListener('input', () => void this.turnTo(0));
    onClick('earlier', () => void this.turnTo(this.first - PAGE));
    onClick('later', () => void this.turnTo(this.first + PAGE));
    this.table.addEventListener('keydown', (event) => {
      const line = event.target as HTMLElement;
      const next = { ArrowDown: line.nextElementSibling, ArrowUp: line.previousElementSibling }[
        event.key
      ];
      if (next === undefined) return;
      event.preventDefault();
      (next as HTMLElement | null)?.focus();
    });
  }

  show(ask: (query: RowsQuery) => Promise<RowsPage>): Promise<void> {
    this.ask = ask;
    this.selected = -1;
    return this.turnTo(0);
  }

  /** Selects a row, and brings it into view even if the search hides it. */
  async reveal(row: number): Promise<void> {
    this.selected = row;
    await this.turnTo({ row });
    if (!this.table.querySelector('.selected')) {
      this.search.value = '';
      await this.turnTo({ row });
    }
    const line = this.table.querySelector<HTMLElement>('.selected');
    if (line) this.table.parentElement?.scrollTo({ top: line.offsetTop - 3 * line.offsetHeight });
  }

  private async turnTo(from: RowsQuery['from']): Promise<void> {
    // A thread that has gone on to another run has no rows to give, and its own answer will follow.
    const page = await this.ask?.({ search: this.search.value, from, count: PAGE }).catch(
      () => undefined,
    );
    if (!page) return;
    const { header, total, first, rows } = page;
    this.first = first;
    const head = element('tr', {}, ...header.map((name) => element('th', { scope: 'col' }, name)));
    this.table.replaceChildren(
      element('thead', {}, head),
      element('tbody', {}, ...rows.map((each, at) => this.lineOf(each, at))),
    );
    const [low, high, all] = [first + 1, first + rows.length, total].map((number) =>
      number.toLocaleString('en-US'),
    );
    byId('count', HTMLElement).textContent =
      total === 0 ? 'No rows' : total <= PAGE ? `${all} in all` : `${low} to ${high} of ${all}`;
    const [earlier, later] = ['earlier', 'later'].map((id) => byId(id, HTMLButtonElement));
    earlier.disabled = first === 0;
    later.disabled = first + PAGE >= total;
    earlier.hidden = later.hidden = total <= PAGE;
    this.table.parentElement?.scrollTo({ top: 0 });
  }

  private lineOf({ row, cells }: RowsPage['rows'][number], at: number): HTMLElement {
    const className = row === this.selected ? 'selected' : '';
    const line = element(
      'tr',
      { className, tabIndex: at === 0 ? 0 : -1 },
      ...cells.map((cell) => element('td', {}, cell)),
    );
    line.onfocus = () => {
      this.table.querySelector('.selected')?.classList.remove('selected');
      line.classList.add('selected');
      this.onSelect((this.selected = row));
    };
    return line;
  }
}
