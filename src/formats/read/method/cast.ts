import { Problem, attempt } from '../place.js';
import { approximateSum, isNear } from './approximate.js';
import { baseOf, vectorOf, type Family } from './families.js';
import { countMatches } from './nodes.js';
import { BUTCHER, FEHLBERG, SCIML, roleOf, type Convention, type Role, type SecondRole } from './roles.js';
import type { Rows } from './shape.js';

export interface Cast {
  nodes?: Family;
  weights?: Family;
  second?: Family;
  secondRole: SecondRole;
}

const SECOND_ROLES: readonly Role[] = ['embedded', 'b - bhat', 'bhat - b', 'weights', 'error', 'second'];

function castBy(convention: Convention, vectors: readonly Family[]): Cast {
  const ordered = vectors.toSorted(
    (first, second) =>
      Number(first.form === 'named') - Number(second.form === 'named') ||
      Number(first.isTagged) - Number(second.isTagged),
  );
  const playing = (role: Role): Family[] => ordered.filter(({ stem }) => roleOf(stem, convention) === role);
  const [weights, ...moreWeights] = playing('weights');
  const isAnotherRow = ({ isTagged, form, stem }: Family): boolean =>
    form !== 'named' && (isTagged || stem !== weights.stem);
  // Of several error estimates, such as E3 and E5, the last is the main one.
  const candidates = (role: Role): Family[] =>
    role === 'weights'
      ? moreWeights.filter(isAnotherRow)
      : role === 'error' && playing(role)[0]?.isTagged
        ? playing(role).reverse()
        : playing(role);
  const role = SECOND_ROLES.find((candidate) => candidates(candidate).length > 0);
  return {
    nodes: playing('nodes')[0],
    weights,
    second: role && candidates(role)[0],
    secondRole: role === 'weights' || !role ? 'second' : (role as SecondRole),
  };
}

/** Which vector is which: by name where the names are usual ones, and otherwise by their sums. */
export function cast(matrix: Family, vectors: readonly Family[], A: Rows): Cast {
  const conventions = /^b/.test(matrix.stem) ? [FEHLBERG, BUTCHER] : [BUTCHER, SCIML];
  const casts = conventions.map((convention) => castBy(convention, vectors));
  const chosen = casts.find(({ weights }) => weights) ?? casts[0];
  const valuesOf = (family: Family): string[] => {
    const values = attempt(() => vectorOf(family, baseOf(family.entries)));
    return values instanceof Problem ? [] : values;
  };
  const sumsToOne = (family: Family): boolean => isNear(approximateSum(valuesOf(family)), 1);
  const areNodes = (family: Family): boolean => countMatches(valuesOf(family), A) > Math.max(1, A.length / 2);
  const { nodes, weights } = chosen;
  if (nodes && weights && !sumsToOne(weights) && !areNodes(nodes) && areNodes(weights))
    return { ...chosen, nodes: weights, weights: nodes };
  if (weights || chosen.second) return chosen;
  const unnamed = vectors.filter((family) => family !== nodes && family.entries.length > 1);
  chosen.nodes ??= unnamed.find(areNodes);
  const rows = unnamed.filter(
    (family) => family !== chosen.nodes && (sumsToOne(family) || family.stem.startsWith('list')),
  );
  if (!chosen.nodes && rows.length > 1 && !rows.every(sumsToOne)) {
    throw new Problem(
      rows[0].at,
      'the sums do not show which list holds the nodes and which the weights; head them c and b',
    );
  }
  return rows.length > 2 ? chosen : { ...chosen, weights: rows[0], second: rows[1] };
}
