/**
 * A path gives local names from the root, such as `/resource-lists/list/entry[2]/@uri`; only an element
 * with a namesake among its siblings has an index. A selector is the end of a path, without indices.
 */
export function isSelected(path: string, selectors: readonly string[]): boolean {
  const plain = path.replace(/\[\d+\]/g, '');
  return selectors.some((selector) => plain.endsWith(`/${selector}`));
}

/** Pairs each child with its path. */
export function withPaths<T extends { name: string }>(parentPath: string, children: T[]): [T, string][] {
  const totals = new Map<string, number>();
  const numbered = children.map((item) => {
    const position = (totals.get(item.name) ?? 0) + 1;
    totals.set(item.name, position);
    return { item, position };
  });
  return numbered.map(({ item, position }) => [
    item,
    `${parentPath}/${item.name}${totals.get(item.name) === 1 ? '' : `[${position}]`}`,
  ]);
}
