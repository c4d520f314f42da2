import { isDeepStrictEqual } from 'node:util';
import { childOf, hasType, itemOf, keysOf, type Shape } from '../shape';
import { type Place, placeText, type Problem } from './config-error';
import { nearestName, printableName, sameName } from './names';
import { readPem } from './pem-file';
import { readScalar } from './scalars';
import type { Entry, Written } from './written';

export type Path = readonly PropertyKey[];
export type Settings = Record<string, unknown>;

/** A parameter is known by its name alone, since only some formats have a `parameters` key. */
const keyText = (path: Path): string =>
  (path[0] === 'parameters' && path.length > 1 ? path.slice(1) : path).join('.');

/** Turns what the files say into typed settings, and remembers where each stands and what is wrong. */
export class Collector {
  readonly problems: Problem[] = [];
  private readonly places = new Map<string, Place>();
  private readonly refused = new Set<string>();

  constructor(private readonly file: string) {}

  /** Whether a file has the key, be its value right or wrong. */
  has(path: Path): boolean {
    return this.places.has(path.join('.'));
  }

  placeOf(path: Path): Place {
    return (
      this.places.get(path.join('.')) ??
      (path.length > 0 ? this.placeOf(path.slice(0, -1)) : { file: this.file })
    );
  }

  /** For what the schema and the cross-checks find. A value that could not even be read gets no second line. */
  report(path: Path, reason: string): void {
    if (!this.refused.has(path.join('.')))
      this.problems.push({ at: this.placeOf(path), key: keyText(path), reason });
  }

  async readEntries(
    entries: readonly Entry[],
    shape: Shape,
    path: Path,
    into: Settings = {},
  ): Promise<Settings> {
    const keys = keysOf(shape);
    for (const entry of entries) {
      const key = sameName(entry.key, keys) ?? entry.key;
      const child = key === '__proto__' ? undefined : childOf(shape, key);
      if (child) await this.readEntry({ ...entry, key }, child, [...path, key], into);
      else this.unknownKey(entry, shape, path);
    }
    return into;
  }

  private async readEntry(
    { key, at, value: written }: Entry,
    shape: Shape,
    path: Path,
    into: Settings,
  ): Promise<void> {
    const earlier = Object.hasOwn(into, key) ? into[key] : undefined;
    if (earlier === undefined) this.places.set(path.join('.'), at);
    const value = await this.read(written, shape, path, earlier);
    if (value === undefined) return;
    if (earlier === undefined) into[key] = value;
    else if (!isDeepStrictEqual(earlier, value)) {
      this.problems.push({
        at,
        key: keyText(path),
        reason: `has another value at ${placeText(this.placeOf(path))}`,
      });
    }
  }

  /** @param earlier a section that is written twice is continued */
  private async read(written: Written, shape: Shape, path: Path, earlier?: unknown): Promise<unknown> {
    const refuse = (problem: Pick<Problem, 'reason' | 'suggestion'>): undefined => {
      this.refused.add(path.join('.'));
      this.problems.push({ at: written.at, key: keyText(path), ...problem });
    };
    const [item, isSection] = [itemOf(shape), hasType(shape, 'object')];
    switch (written.kind) {
      case 'unreadable':
        return refuse({ reason: written.reason });
      case 'nothing':
        return item || isSection
          ? undefined
          : refuse({ reason: 'has no value; one that begins with # needs quotes' });
      case 'list':
        return item ? this.readItems(written.items, item, path) : refuse({ reason: 'must not be a list' });
      case 'mapping':
        if (!isSection) return refuse({ reason: item ? 'must be a list' : 'must be a single value' });
        return this.readEntries(
          written.entries,
          shape,
          path,
          typeof earlier === 'object' ? (earlier as Settings) : {},
        );
      case 'text': {
        if (shape.items) return this.readItems([written], shape.items, path);
        let scalar = readScalar(written.text, shape);
        if (shape.pemFile && 'value' in scalar) scalar = await readPem(String(scalar.value), written.at.file);
        return 'value' in scalar ? scalar.value : refuse(scalar);
      }
    }
  }

  private async readItems(items: readonly Written[], shape: Shape, path: Path): Promise<unknown[]> {
    const values: unknown[] = [];
    for (const [index, item] of items.entries()) {
      this.places.set([...path, index].join('.'), item.at);
      values.push(await this.read(item, shape, [...path, index]));
    }
    return values;
  }

  private unknownKey({ key, at, value }: Entry, shape: Shape, path: Path): void {
    const keys = keysOf(shape);
    const name = printableName(key);
    // A key that has lost its indentation belongs to a section.
    const section = keys.find((each) => sameName(key, keysOf(childOf(shape, each) ?? {})));
    const suggestion = section ? `${name} under ${section}` : nearestName(name, keys);
    if (value.kind === 'nothing' && !section && !/^p[cx]_/i.test(key)) {
      // It may be the rest of a password that was cut at a comma.
      const reason =
        'has an unknown key without a value; is a space after a colon missing, or quotes around a comma?';
      this.problems.push({ at, key: keyText(path), reason, suggestion });
    } else
      this.problems.push({ at, key: keyText([...path, name]), reason: 'is not a known name', suggestion });
  }
}
