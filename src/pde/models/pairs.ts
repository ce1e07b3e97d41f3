/** Two functions in one vector. With their unknowns in turn, a band stays a band. */

export const interleaved = (first: Float64Array, second: Float64Array): Float64Array =>
  new Float64Array(2 * first.length).map((_, i) => (i % 2 === 0 ? first : second)[i >> 1]);

export function deinterleave(y: Float64Array, parts: Float64Array[]): Float64Array[] {
  const [first, second] = parts;
  for (let i = 0; i < first.length; i++) {
    first[i] = y[2 * i];
    second[i] = y[2 * i + 1];
  }
  return parts;
}
