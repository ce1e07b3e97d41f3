const CACHE_SIZE = 256;
const compiled = new Map<string, Map<string, (...values: unknown[]) => unknown>>();
let serial = 0;

/**
 * Runs generated source with `values` in scope, or gives nothing where the page forbids generated code.
 * The source must be made of fixed templates and numbers alone, never of a user's text.
 *
 * The engine inlines a callback only where it has seen no other, so each `variant` gets its own copy of the
 * code. The variant is only a key, and is never compiled.
 */
export function generate<T>(source: string, values: Record<string, unknown>, variant = ''): T | undefined {
  let factory = compiled.get(source)?.get(variant);
  if (!factory) {
    try {
      factory = new Function(...Object.keys(values), `'use strict'; /* ${serial++} */ ${source}`) as () => T;
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      return undefined;
    }
    if (serial % CACHE_SIZE === 0) compiled.clear();
    compiled.set(source, (compiled.get(source) ?? new Map()).set(variant, factory));
  }
  return factory(...Object.values(values)) as T;
}

/** A double as source text that reads back as the same double. */
export function literal(value: number): string {
  return `(${Number(value)})`;
}
