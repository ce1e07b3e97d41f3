/** Figures with axes and a legend, laid out as one SVG picture. */
import { tag, type Content, type Markup } from '../markup.js';
import { ticksOf, type Axis, type Range } from './axis.js';
import { area, box, INK, line, markers, rounded, toPixel, type Frame, type Pen } from './pen.js';

export interface Figure {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Height over width. */
  readonly aspect?: number;
  readonly legend: readonly (readonly [label: string, pen: Pen])[];
  draw(frame: Frame): Content;
}

interface Block {
  readonly content: Content;
  readonly height: number;
}

const FONT_SIZE = 14;
/** Generous, since the reader's font is not known. */
const LETTER_WIDTH = 7.6;
const LINE_HEIGHT = 20;
const WIDTH = 520;
const EDGE = 12;
const RIGHT_MARGIN = 24;
const SAMPLE = { x: [0, 1], y: [0, 1], width: 28, height: 12 } as const;
const MOST_LINES = 3;

export const spanOf = ([low, high]: Range): number => high - low;

const text = (x: number, y: number, anchor: string, words: string): Markup =>
  tag('text', { x: rounded(x), y: rounded(y), 'text-anchor': anchor }, words);

const moved = (x: number, y: number, ...content: Content[]): Markup =>
  tag('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, content);

/** Breaks at spaces where it can, and cuts short what would take too many lines. */
function wrapped(words: string, width: number): string[] {
  const most = Math.floor(width / LETTER_WIDTH);
  const lines = words.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{1,${most}}`, 'gsu')) ?? [''];
  return lines.length <= MOST_LINES
    ? lines
    : [...lines.slice(0, MOST_LINES - 1), `${lines[MOST_LINES - 1]}…`];
}

function sampleOf(pen: Pen): Content {
  if (pen.shade !== undefined) return area(SAMPLE, [box(SAMPLE)], pen);
  const stroke = [0, 1].map((x) => [x, 0.5] as const);
  return [line(SAMPLE, stroke, { ...pen, marker: undefined }), markers(SAMPLE, [[0.5, 0.5]], pen)];
}

/** The legend goes under the axes, where it hides no data. */
function legendOf({ legend }: Figure, room: number): Block {
  const indent = SAMPLE.width + 7;
  let [x, y, height] = [0, 0, 0];
  const content = legend.map(([label, pen]) => {
    const lines = wrapped(label, room - indent);
    const width = lines.length > 1 ? room : indent + [...lines[0]].length * LETTER_WIDTH;
    if (x > 0 && x + width > room) [x, y] = [0, height];
    const words = lines.map((part, i) => text(indent, 11 + i * LINE_HEIGHT, 'start', part));
    const entry = moved(x, y, sampleOf(pen), words);
    [x, height] = [x + width + 14, y + lines.length * LINE_HEIGHT];
    return entry;
  });
  return { content, height };
}

function panelOf(figure: Figure): Block {
  const { x, y, aspect = 0.7 } = figure;
  const yTicks = ticksOf(y, spanOf(y.range) / (10 * aspect));
  const longest = (ticks: typeof yTicks): number =>
    LETTER_WIDTH * Math.max(...ticks.map(({ label }) => label.length), 4);
  const left = EDGE + LINE_HEIGHT + longest(yTicks) + 8;
  const width = rounded(WIDTH - left - RIGHT_MARGIN);
  const height = rounded(width * aspect);
  const xSpacing = Math.max(width / 10, longest(ticksOf(x, spanOf(x.range) / 10)) + 14);
  const xTicks = ticksOf(x, (spanOf(x.range) / width) * xSpacing);
  const frame = { x: x.range, y: y.range, width, height };
  const columns = xTicks.map((tick) => ({ ...tick, pixel: rounded(toPixel(frame, [tick.at, 0])[0]) }));
  const rows = yTicks.map((tick) => ({ ...tick, pixel: rounded(toPixel(frame, [0, tick.at])[1]) }));
  const rules = (stroke: string, has: (label: string) => boolean): Markup => {
    const down = columns.filter(({ label }) => has(label)).map(({ pixel }) => `M${pixel} 0V${height}`);
    const across = rows.filter(({ label }) => has(label)).map(({ pixel }) => `M0 ${pixel}H${width}`);
    return tag('path', { d: [...down, ...across].join(''), stroke });
  };
  const tickMarks = [
    ...columns.map(({ pixel, label }) => `M${pixel} ${height}v${label ? 5 : 3}`),
    ...rows.map(({ pixel, label }) => `M0 ${pixel}h-${label ? 5 : 3}`),
  ];
  const title = wrapped(figure.title, width);
  const top = EDGE + title.length * LINE_HEIGHT + 4;
  const legend = legendOf(figure, width);
  const content = moved(
    left,
    top,
    title.map((part, i) => text(width / 2, (i + 1 - title.length) * LINE_HEIGHT - 10, 'middle', part)),
    rules('#e8e8e8', (label) => label !== ''),
    rules('#999999', (label) => label === '0'),
    tag('svg', { width, height, overflow: 'hidden' }, figure.draw(frame)),
    tag('path', { d: `M0 0H${width}V${height}H0Z${tickMarks.join('')}`, fill: 'none', stroke: INK }),
    columns.map(({ pixel, label }) => label && text(pixel, height + 21, 'middle', label)),
    rows.map(({ pixel, label }) => label && text(-9, pixel + 5, 'end', label)),
    text(width / 2, height + 42, 'middle', x.label),
    tag('g', { transform: 'rotate(-90)' }, text(-height / 2, EDGE + FONT_SIZE - left, 'middle', y.label)),
    moved(0, height + 56, legend.content),
  );
  return { content, height: top + height + 56 + legend.height + EDGE / 2 };
}

/** One picture, with the figures two to a row. It uses no style sheet, script or identifier. */
export function svgOf(figures: readonly Figure[]): Markup {
  const panels = figures.map(panelOf);
  const rowHeight = Math.ceil(Math.max(...panels.map(({ height }) => height)));
  const [width, height] = [WIDTH * Math.min(2, panels.length), rowHeight * Math.ceil(panels.length / 2)];
  const described = figures.map(({ legend }) => legend.map(([label]) => label).join('; '));
  return tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      fill: INK,
      'font-family': 'Helvetica, Arial, sans-serif',
      'font-size': FONT_SIZE,
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
    },
    tag('title', {}, figures.map(({ title }) => title).join('; ')),
    tag('desc', {}, described.join('. ')),
    tag('rect', { width, height, fill: '#ffffff' }),
    panels.map(({ content }, i) => moved(WIDTH * (i % 2), rowHeight * (i >> 1), content)),
  );
}
