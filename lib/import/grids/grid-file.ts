/** A file that may be too large to hold, and of which only parts are needed. */
export interface GridFile {
  name: string;
  size: number;
  /** A copy, which is shorter where the file ends. */
  read(offset: number, length: number): Uint8Array<ArrayBuffer>;
}

export function fileInMemory(name: string, bytes: Uint8Array): GridFile {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)),
  };
}

export function startOf(file: GridFile, length: number): string {
  return Buffer.from(file.read(0, length)).toString("latin1");
}

export function baseName(path: string): string {
  return path.replace(/^.*[/\\]/s, "");
}
