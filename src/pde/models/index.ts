import { advection } from './advection.js';
import { fluidizedBed } from './fluidized-bed.js';
import { heat } from './heat.js';
import { kdv } from './kdv.js';
import type { Model } from './model.js';
import { schrodinger } from './schrodinger.js';
import { wave } from './wave.js';

export const MODELS: Readonly<Record<string, Model>> = {
  advection,
  wave,
  heat,
  kdv,
  'fluidized-bed': fluidizedBed,
  schrodinger,
};
