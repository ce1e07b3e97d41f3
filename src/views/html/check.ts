/** A check and its repairs, for a page. The wording is that of the terminal. */
import type { RepairResult } from '../../repair/repair.js';
import { footnotesOf, verdictText, type CheckViewOptions, type Verdict } from '../check.js';
import { tag, type Content, type Markup } from '../markup.js';
import { aimsText, headline, resemblanceText } from '../repair.js';
import type { Report } from '../report.js';
import { realText, terminalStyle, type Row } from '../terminal.js';

const list = (kind: string, items: readonly string[]): Content =>
  items.length > 0 &&
  tag(
    'ul',
    { class: kind },
    items.map((item) => tag('li', {}, item)),
  );

export function verdictHtml(result: Verdict, { facts }: Report, { label, notes }: CheckViewOptions): Markup {
  return tag(
    'div',
    { class: `verdict ${result.ok ? 'good' : 'bad'}` },
    tag('h2', {}, tag('bdi', {}, result.name ?? label), ': ', tag('strong', {}, verdictText(result))),
    list('problems', result.problems),
    list('warnings', result.warnings),
    tag('p', {}, facts.join(', ')),
    list('faint', notes),
  );
}

function rowsHtml(title: string, rows: readonly Row[]): Content {
  const items = rows.flatMap((row) => (row ? [row[0] && tag('dt', {}, row[0]), tag('dd', {}, row[1])] : []));
  return items.length > 0 && [tag('h3', {}, title), tag('dl', {}, items)];
}

export function evidenceHtml(
  result: Verdict,
  { sections }: Report,
  { tolerance }: CheckViewOptions,
): Content {
  const claims = result.claims.map(({ claim, claimed, found, holds }): Row => {
    const value = found !== null && typeof found === 'object' ? realText(found) : String(found ?? 'no value');
    return [claim, `${holds ? 'holds' : 'FAILS'}: claimed ${claimed}, found ${value}`];
  });
  return [
    sections.map(([title, rows]) => rowsHtml(title, rows)),
    rowsHtml('Claims', claims),
    list('faint', footnotesOf(result, sections, tolerance)),
  ];
}

/** `action` gives what stands beside each repair, by its index. */
export function repairsHtml(result: RepairResult, action?: (index: number) => Markup): Content {
  const { verdict, repairs, resembles, aims } = result;
  const likeness = resembles && tag('p', { class: 'faint' }, resemblanceText(resembles));
  if (verdict === 'nothing wrong')
    return resembles?.except.length === 0 && resembles.name !== result.name && likeness;
  const items = repairs.map(({ explanation }, i) =>
    tag('li', {}, tag('span', {}, explanation), ' ', action?.(i)),
  );
  return tag(
    'div',
    { class: 'verdict warning' },
    tag('h2', {}, `Repair: ${headline(result, terminalStyle(false))}`),
    items.length > 0 && tag('ol', {}, items),
    tag('p', { class: 'faint' }, aimsText(aims)),
    likeness,
  );
}
