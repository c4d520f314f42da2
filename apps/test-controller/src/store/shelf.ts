/** Bytes by path, such as `results/<run>/junit.xml`. A value is replaced whole or not at all. */
export interface Shelf {
  get(path: string): Promise<Buffer | undefined>;
  put(path: string, data: Uint8Array): Promise<void>;
  /** The paths below a folder, relative to it. */
  list(folder: string): Promise<string[]>;
  /** A value, or a folder with all below it. */
  remove(path: string): Promise<void>;
}
