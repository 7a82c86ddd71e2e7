/** Connected patches of a grid's cells. */

export interface Grid {
  columns: number;
  rows: number;
}

export function eachNeighbour(
  { columns, rows }: Grid,
  cell: number,
  visit: (neighbour: number) => void,
): void {
  const column = cell % columns;
  if (column > 0) visit(cell - 1);
  if (column < columns - 1) visit(cell + 1);
  if (cell >= columns) visit(cell - columns);
  if (cell < (rows - 1) * columns) visit(cell + columns);
}

export function patchesOf(
  grid: Grid,
  belongs: (cell: number) => boolean,
  joins: (cell: number, neighbour: number) => boolean = () => true,
): number[][] {
  const seen = new Uint8Array(grid.columns * grid.rows);
  const patches: number[][] = [];
  let patch: number[] = [];
  let from = 0;
  const take = (cell: number): void => {
    if (seen[cell] || !belongs(cell) || !joins(from, cell)) return;
    seen[cell] = 1;
    patch.push(cell);
  };
  for (let seed = 0; seed < seen.length; seed++) {
    if (seen[seed] || !belongs(seed)) continue;
    seen[seed] = 1;
    patch = [seed];
    for (from of patch) eachNeighbour(grid, from, take);
    patches.push(patch);
  }
  return patches;
}
