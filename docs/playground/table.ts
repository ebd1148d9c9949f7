import { Text } from '@codemirror/state'
import { byId, element } from './dom.js'
import { placeOf } from './editors.js'
import { preview } from './preview.js'
import type { Range, Run } from './protocol.js'
import { entryOf, firstReaching, NO_RUN, paintOf } from './results.js'

const PAGE_SIZE = 200

/** The results, a page at a time. One row is current, and the page is the one that holds it. */
export class Table {
  private run = NO_RUN
  private doc = Text.empty
  private current = 0
  private page = -1
  private readonly grid = byId('grid')
  private readonly rows = byId('rows')

  constructor(private readonly onPick: (range: Range) => void) {
    this.rows.addEventListener('click', ({ target }) => {
      const row = [...this.rows.children].findIndex((child) => child.contains(target as Node))
      if (row >= 0) this.pick(this.page * PAGE_SIZE + row)
    })
    this.grid.addEventListener('keydown', (event) => {
      const steps = {
        ArrowUp: -1,
        ArrowDown: 1,
        PageUp: -PAGE_SIZE,
        PageDown: PAGE_SIZE,
        Home: -Infinity,
        End: Infinity,
      }
      const step = new Map(Object.entries(steps)).get(event.key)
      if (step === undefined) return
      event.preventDefault()
      this.pick(this.current + step)
    })
    byId('previous').addEventListener('click', () => this.pick((this.page - 1) * PAGE_SIZE))
    byId('next').addEventListener('click', () => this.pick((this.page + 1) * PAGE_SIZE))
  }

  show(run: Run, doc: Text, offset: number): void {
    this.run = run
    this.doc = doc
    this.page = -1
    this.follow(offset)
  }

  /** Goes to the result at this offset of the input, or to the next. */
  follow(offset: number): void {
    this.select(firstReaching(this.run, offset + 1))
  }

  /** Keeps the current row in view, after the table has changed its size. */
  refit(): void {
    this.select(this.current)
  }

  private pick(index: number): void {
    if (this.run.end.length === 0) return
    // First the editor, because the table follows it, and no offset names an empty token.
    this.onPick(entryOf(this.run, this.within(index)))
    this.select(index)
  }

  private within(index: number): number {
    return Math.max(0, Math.min(index, this.run.end.length - 1))
  }

  private select(index: number): void {
    this.current = this.within(index)
    const page = Math.floor(this.current / PAGE_SIZE)
    if (page !== this.page) this.turnTo(page)
    this.rows.querySelector('[aria-selected]')?.removeAttribute('aria-selected')
    const row = this.rows.children[this.current % PAGE_SIZE]
    this.grid.setAttribute('aria-activedescendant', row?.id ?? '')
    if (!row) return
    row.setAttribute('aria-selected', 'true')
    // Not `scrollIntoView`, which on a narrow screen would pull the page away from the editor.
    const scroller = byId('scroller')
    const { top, bottom, height } = row.getBoundingClientRect()
    const box = scroller.getBoundingClientRect()
    scroller.scrollTop += Math.min(0, top - box.top - 2 * height) + Math.max(0, bottom - box.bottom + height)
  }

  private turnTo(page: number): void {
    const total = this.run.end.length
    const first = page * PAGE_SIZE
    const length = Math.min(PAGE_SIZE, total - first)
    const [from, to, all] = [first + 1, first + length, total].map((count) => count.toLocaleString('en'))
    this.page = page
    this.rows.replaceChildren(...Array.from({ length }, (_, i) => this.row(first + i)))
    this.grid.setAttribute('aria-rowcount', String(total + 1))
    byId('pager').hidden = total <= PAGE_SIZE
    byId('range').textContent = `${from}–${to} of ${all}`
    byId<HTMLButtonElement>('previous').disabled = page === 0
    byId<HTMLButtonElement>('next').disabled = first + length === total
  }

  private row(index: number): HTMLElement {
    const entry = entryOf(this.run, index)
    const { name, severity, from, to, shown } = entry
    return element(
      'tr',
      { id: `result-${index}`, 'aria-rowindex': String(index + 2), class: severity ? 'notification' : '' },
      element('td', {}, element('span', paintOf(entry), name)),
      element('td', {}, shown || preview(this.doc.sliceString(from, to))),
      element('td', { title: `offsets ${from}–${to}` }, `${placeOf(this.doc, from)}–${placeOf(this.doc, to)}`),
    )
  }
}
