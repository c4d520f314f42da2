import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace, type Service } from '../constants';
import { DocumentReader, nonEmpty } from './reader';

/**
 * `uri`, `string` and `flag` sit in a child such as `mcpttURI`, which lets them be encrypted; `uris` is a
 * repeated `uri`. `text` and `boolean` are held directly.
 */
type Kind = 'uri' | 'uris' | 'string' | 'flag' | 'text' | 'boolean';
type KindOf<T> = T extends boolean
  ? 'flag' | 'boolean'
  : T extends string
    ? 'uri' | 'string' | 'text'
    : 'uris';
type Field<K extends Kind = Kind> = [element: string, kind: K, place?: 'anyExt'];
type Value = string | boolean | string[];

/** The element behind each property of a model, in schema order. */
export type InfoFields<Model> = { [Key in keyof Model]-?: Field<KindOf<NonNullable<Model[Key]>>> };

export interface InfoFormat<Model> {
  write(model: Model): XmlElement;
  read(root: XmlElement): Model;
}

const WRAPPERS = { uri: 'URI', uris: 'URI', string: 'String', flag: 'Boolean' };

/** mcptt-info and mcdata-info differ only in their names and fields. */
export function infoFormat<Model>(
  service: Service,
  clause: string,
  fields: InfoFields<Model>,
): InfoFormat<Model> {
  const namespace = Namespace[`${service}Info`];
  const el = elementsOf(namespace);
  const reader = new DocumentReader(clause);
  const entries: [string, Field][] = Object.entries(fields);
  const wrapper = (kind: Kind) =>
    kind === 'text' || kind === 'boolean' ? undefined : service + WRAPPERS[kind];

  function writeField([name, kind]: Field, value: Value = []): XmlElement[] {
    const inner = wrapper(kind);
    return [value]
      .flat()
      .map((item) => (inner ? el(name, [el(inner, item)], { type: 'Normal' }) : el(name, item)));
  }

  function readField([name, kind, place]: Field, params: XmlElement | undefined): Value | undefined {
    const inner = wrapper(kind);
    const holders = children(place ? child(params, place) : params, name).map((element) =>
      inner ? reader.child(element, inner) : element,
    );
    if (kind === 'uris') return nonEmpty(holders.map((holder) => reader.text(holder)));
    return kind === 'flag' || kind === 'boolean' ? reader.boolean(holders[0]) : reader.text(holders[0]);
  }

  return {
    write(model) {
      const written = (place?: 'anyExt') =>
        entries
          .filter(([, field]) => field[2] === place)
          .flatMap(([key, field]) => writeField(field, model[key as keyof Model] as Value | undefined));
      const params = [...written(), el.optional('anyExt', nonEmpty(written('anyExt')))];
      return el(`${service}info`, [el(`${service}-Params`, params)]);
    },
    read(root) {
      const params = child(reader.root(root, `${service}info`, namespace), `${service}-Params`);
      const values = entries.map(([key, field]) => [key, readField(field, params && reader.clear(params))]);
      return Object.fromEntries(values.filter(([, value]) => value !== undefined)) as Model;
    },
  };
}
