/** A rooted tree: the leaf, or a smaller `trunk` with one more `branch` on its root. Subtrees are shared. */
export interface Tree {
  readonly order: number;
  readonly trunk?: Tree;
  /** Among the trees of `treesOfOrder`, the last child in their enumeration. */
  readonly branch?: Tree;
  /** γ: the order condition is Φ = 1/γ. Exact up to order 18. */
  readonly density: number;
  /** σ: the number of automorphisms. */
  readonly symmetry: number;
}

export const LEAF: Tree = { order: 1, trunk: undefined, branch: undefined, density: 1, symmetry: 1 };

export function graft(trunk: Tree, branch: Tree): Tree {
  let copies = 1;
  for (let rest = trunk; rest.branch === branch; rest = rest.trunk!) copies++;
  const order = trunk.order + branch.order;
  const density = (trunk.density / trunk.order) * branch.density * order;
  return { order, trunk, branch, density, symmetry: trunk.symmetry * branch.symmetry * copies };
}

/** The root with `order` − 1 leaves, whose condition is that of quadrature. */
export const bushyTree = (order: number): Tree => (order === 1 ? LEAF : graft(bushyTree(order - 1), LEAF));

export const tallTree = (order: number): Tree => (order === 1 ? LEAF : graft(LEAF, tallTree(order - 1)));

export const childrenOf = (tree: Tree): Tree[] =>
  tree.trunk ? [...childrenOf(tree.trunk), tree.branch!] : [];

const table: Tree[][] = [[], [LEAF]];

/** Every tree of an order once, the bushy one first. */
export function treesOfOrder(order: number): readonly Tree[] {
  while (table.length <= order) {
    const n = table.length;
    const trees: Tree[] = [];
    for (let size = 1; size < n; size++) {
      // Trunks are sorted by their last branch, so those that may take a branch are a growing prefix.
      const trunks = table[n - size];
      let usable = 0;
      for (const branch of table[size]) {
        for (; usable < trunks.length; usable++) {
          const last = trunks[usable].branch;
          if (last && last.order >= size && last !== branch) break;
        }
        for (let i = 0; i < usable; i++) trees.push(graft(trunks[i], branch));
      }
    }
    table.push(trees);
  }
  return table[order];
}
