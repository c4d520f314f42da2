// Just enough of WebAssembly's binary format to assemble integer routines, so that no binary file or compiler is needed.

/** Instructions; an expression leaves one value on the stack. */
export type Code = readonly number[];

function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const vector = (items: readonly Code[]): Code => [...unsigned(items.length), ...items.flat()];
const binary =
  (opcode: number) =>
  (left: Code, right: Code): Code => [...left, ...right, opcode];

const [I32, I64] = [0x7f, 0x7e];
const ALIGN_4 = 2;

export const get = (local: number): Code => [0x20, ...unsigned(local)];
export const set = (local: number, value: Code): Code => [...value, 0x21, ...unsigned(local)];
export const doWhile = (body: Code, condition: Code): Code => [
  0x03,
  0x40,
  ...body,
  ...condition,
  0x0d,
  0,
  0x0b,
];

export const i32 = {
  constant: (value: number): Code => [0x41, ...signed(value)],
  add: binary(0x6a),
  differ: binary(0x47),
};

export const i64 = {
  /** Of at most 32 bits. */
  constant: (value: number): Code => [0x42, ...signed(value)],
  widen: (value: Code): Code => [...value, 0xac],
  add: binary(0x7c),
  mul: binary(0x7e),
  and: binary(0x83),
  shiftRight: binary(0x87),
  load32: (address: Code, offset: number): Code => [...address, 0x34, ALIGN_4, ...unsigned(offset)],
  store32: (address: Code, offset: number, value: Code): Code => [
    ...address,
    ...value,
    0x3e,
    ALIGN_4,
    ...unsigned(offset),
  ],
};

/** Locals are numbered from the 32-bit parameters on through the 64-bit variables. There is no result. */
export interface Routine {
  readonly parameters: number;
  readonly variables: number;
  readonly body: Code;
}

export type Assembled<Name extends string> = Record<Name, (...parameters: number[]) => void> & {
  readonly memory: { readonly buffer: ArrayBuffer };
};

/** Node's type declarations leave this global out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, function: 3, memory: 5, export: 7, code: 10 };
const Export = { function: 0, memory: 2 };
const PAGE_OCTETS = 65536;

export function assemble<Name extends string>(
  named: Record<Name, Routine>,
  memoryOctets: number,
): Assembled<Name> {
  const routines = Object.values<Routine>(named);
  const section = (id: number, items: readonly Code[]): Code => [id, ...sized(vector(items))];
  const exported = (name: string, kind: number, index: number): Code => [
    ...sized([...Buffer.from(name)]),
    kind,
    index,
  ];
  const signature = ({ parameters }: Routine): Code => [
    0x60,
    ...sized(Array<number>(parameters).fill(I32)),
    0,
  ];
  const code = ({ variables, body }: Routine): Code => sized([1, ...unsigned(variables), I64, ...body, 0x0b]);
  const bytes = [
    HEADER,
    section(Section.type, routines.map(signature)),
    section(
      Section.function,
      routines.map((_, index) => [index]),
    ),
    section(Section.memory, [[0, ...unsigned(memoryOctets / PAGE_OCTETS)]]),
    section(Section.export, [
      exported('memory', Export.memory, 0),
      ...Object.keys(named).map((name, index) => exported(name, Export.function, index)),
    ]),
    section(Section.code, routines.map(code)),
  ];
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes.flat())))
    .exports as Assembled<Name>;
}
