import { catalogueMethod, parseMethod } from '../../src/method/parse.js';
import { stepLimit } from '../../src/pde/cfl/limit.js';
import { refinementStudy } from '../../src/pde/refine.js';
import type { PdeRequest, PdeResult } from '../../src/pde/result.js';
import { simulate } from '../../src/pde/simulate.js';

export const methodOf = (method) =>
  typeof method === 'string' ? catalogueMethod(method) : parseMethod(method);

type Request = Omit<PdeRequest, 'method'> & { method?: string | object };

const resolved = (request: Request) => ({
  frames: 0,
  ...request,
  method: request.method && methodOf(request.method),
});

export const run = (request: Request) => simulate(resolved(request));

export const limitOf = (method, equation: string, space: string | object) =>
  stepLimit(methodOf(method), { equation, ...(typeof space === 'string' ? { space } : space) });

/** The orders in the last row of a study that has any. */
export const ordersOf = (request: Request, refine = 'both', levels = 3) =>
  refinementStudy(resolved(request), { refine, levels }).rows.findLast(({ orders }) => orders).orders;

export const invariant = (result: PdeResult, name = 'L² norm') =>
  result.invariants.find((row) => row.name === name);
