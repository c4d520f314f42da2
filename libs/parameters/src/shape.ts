// The readers, the masking of secrets and the documents all learn the keys from here, so a key that is
// added to a zod schema needs no other change.
import { z } from 'zod';
import { configFileSchema } from './config';
import type { Marks } from './value-types';

/** The part of JSON Schema that describes a setting. */
export interface Shape extends Marks {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly propertyNames?: Shape;
  readonly additionalProperties?: Shape | false;
  readonly items?: Shape;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
}

let known: Shape | undefined;

export const configShape = (): Shape =>
  (known ??= z.toJSONSchema(configFileSchema, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
    override: ({ jsonSchema }) => void (jsonSchema.random && delete jsonSchema.default),
  }) as Shape);

/** The JSON Schema of `mcx.yaml`, for editors. */
export const configSchemaText = (): string => `${JSON.stringify(configShape(), undefined, 2)}\n`;

export const parametersShape = (): Shape => childOf(configShape(), 'parameters') ?? {};

/** The alternatives of a union, each with the union's marks; any other shape is its own. */
export function branchesOf(shape: Shape): Shape[] {
  const { anyOf, oneOf, ...common } = shape;
  const alternatives = anyOf ?? oneOf;
  if (alternatives) return alternatives.flatMap((branch) => branchesOf({ ...common, ...branch }));
  return typeof shape.type === 'object' ? shape.type.map((type) => ({ ...shape, type })) : [shape];
}

export const hasType = (shape: Shape, type: string): boolean =>
  branchesOf(shape).some((branch) => branch.type === type);

/** The values of an enumeration, or a constant. */
export const choicesOf = (shape: Shape): unknown[] =>
  branchesOf(shape).flatMap((branch) => branch.enum ?? ('const' in branch ? [branch.const] : []));

/** The keys that a mapping is known to take. */
export function keysOf(shape: Shape): string[] {
  const keys = branchesOf(shape).flatMap(({ properties = {}, propertyNames = {} }) => [
    ...Object.keys(properties),
    ...choicesOf(propertyNames).map(String),
  ]);
  return [...new Set(keys)];
}

export function childOf(shape: Shape, key: string): Shape | undefined {
  const children = branchesOf(shape).flatMap(
    ({ properties = {}, propertyNames = {}, additionalProperties }) => {
      if (Object.hasOwn(properties, key)) return properties[key] ?? [];
      return additionalProperties && (propertyNames.enum?.includes(key) ?? true) ? additionalProperties : [];
    },
  );
  return children.length > 1 ? { anyOf: children } : children[0];
}

export const itemOf = (shape: Shape): Shape | undefined =>
  branchesOf(shape).find(({ items }) => items)?.items;
