/** The boundary of a set in the plane, by marching squares and bisection. */
import { range } from '../../exact/field.js';
import type { Range } from './axis.js';
import { spanOf } from './figure.js';
import type { Frame, Point } from './pen.js';

type Membership = (x: number, y: number) => boolean;

const CELL_PIXELS = 2.5;
const BISECTIONS = 10;
const REFINEMENTS = 3;
const STRAIGHT_PIXELS = 0.02;
/** The grid goes this far past the view, so that the loops close out of sight. */
const OVERHANG = 4;

/** Where the boundary crosses the way from a point inside to one outside. */
function crossing(contains: Membership, [inX, inY]: Point, [outX, outY]: Point): Point {
  for (let i = 0; i < BISECTIONS; i++) {
    const [x, y] = [(inX + outX) / 2, (inY + outY) / 2];
    if (contains(x, y)) [inX, inY] = [x, y];
    else [outX, outY] = [x, y];
  }
  return [inX, inY];
}

function gridLines([low, high]: Range, pixels: number, through: readonly number[]): number[] {
  const count = Math.ceil(pixels / CELL_PIXELS);
  const even = range(count + 2 * OVERHANG + 1, -OVERHANG).map((i) => low + ((high - low) * i) / count);
  const marks = through.filter((at) => low < at && at < high).sort((a, b) => a - b);
  // Between two zeros that are close, a region has a narrow waist.
  const waists = marks.slice(1).map((at, i) => (at + marks[i]) / 2);
  return [...new Set([...even, ...marks, ...waists])].sort((a, b) => a - b);
}

/** The points to put between two on the boundary, which has the set on its left, where it bends. */
function between(frame: Frame, contains: Membership, from: Point, to: Point, depth: number): Point[] {
  const [xScale, yScale] = [frame.width / spanOf(frame.x), frame.height / spanOf(frame.y)];
  const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  const [dx, dy] = [((from[1] - to[1]) * yScale) / xScale / 2, ((to[0] - from[0]) * xScale) / yScale / 2];
  if (depth === 0 || !contains(x + dx, y + dy) || contains(x - dx, y - dy)) return [];
  const middle = crossing(contains, [x + dx, y + dy], [x - dx, y - dy]);
  if (Math.hypot((middle[0] - x) * xScale, (middle[1] - y) * yScale) < STRAIGHT_PIXELS) return [];
  return [
    ...between(frame, contains, from, middle, depth - 1),
    middle,
    ...between(frame, contains, middle, to, depth - 1),
  ];
}

/**
 * The closed loops around a set. The grid passes through each landmark, so that an island around one is
 * found however small it is, and so is a part with no width that lies along one of its grid lines.
 */
export function outline(frame: Frame, contains: Membership, landmarks: readonly Point[]): Point[][] {
  const xs = gridLines(
    frame.x,
    frame.width,
    landmarks.map(([x]) => x),
  );
  const ys = gridLines(
    frame.y,
    frame.height,
    landmarks.map(([, y]) => y),
  );
  const stride = xs.length;
  const pointAt = (node: number): Point => [xs[node % stride], ys[Math.floor(node / stride)]];
  const isInside = new Uint8Array(stride * ys.length);
  for (let j = 1; j < ys.length - 1; j++)
    for (let i = 1; i < stride - 1; i++) isInside[j * stride + i] = Number(contains(xs[i], ys[j]));

  // A cut is an edge of the grid from a node inside, in one of these directions, to a node outside.
  const directions = [1, stride, -1, -stride];
  const isTraced = new Uint8Array(4 * isInside.length);
  const trace = (node: number, way: number): Point[] => {
    const loop: Point[] = [];
    while (!isTraced[4 * node + way]) {
      isTraced[4 * node + way] = 1;
      loop.push(crossing(contains, pointAt(node), pointAt(node + directions[way])));
      const ahead = node + directions[(way + 1) % 4];
      const diagonal = ahead + directions[way];
      const centre = (): Point => {
        const [[ax, ay], [bx, by]] = [pointAt(node), pointAt(diagonal)];
        return [(ax + bx) / 2, (ay + by) / 2];
      };
      if (isInside[diagonal] && (isInside[ahead] || contains(...centre())))
        [node, way] = [diagonal, (way + 3) % 4];
      else if (isInside[ahead]) node = ahead;
      else way = (way + 1) % 4;
    }
    return loop.flatMap((from, i) => [
      from,
      ...between(frame, contains, from, loop[(i + 1) % loop.length], REFINEMENTS),
    ]);
  };
  const loops: Point[][] = [];
  // Every loop has a cut that points to the right.
  for (let node = 0; node < isInside.length; node++)
    if (isInside[node] && !isInside[node + 1] && !isTraced[4 * node]) loops.push(trace(node, 0));
  return loops;
}
