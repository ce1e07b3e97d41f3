function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = row;
  }
  return previous[b.length];
}

/** A sentence, with its leading space, that offers the known names nearest to `typed`; or nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const wanted = typed.slice(0, 80).toLowerCase();
  const scored = known.map((name) => {
    const distance = editDistance(wanted, name.toLowerCase());
    const isPart = wanted.length >= 3 && name.toLowerCase().includes(wanted);
    return { name, distance: isPart ? Math.min(distance, 2) : distance };
  });
  const best = Math.min(...scored.map(({ distance }) => distance));
  if (best > Math.max(2, wanted.length / 3)) return '';
  const nearest = scored.filter(({ distance }) => distance === best).slice(0, 3);
  return ` Did you mean ${nearest.map(({ name }) => name).join(' or ')}?`;
}
