// The standard streams by their descriptors. Node's stream objects take milliseconds to load, and buffer without limit.
import { readSync, writeSync } from 'node:fs';

const enum Size {
  Chunk = 65_536,
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Repeats a read or write for as long as a non-blocking descriptor is not ready for it. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(descriptor, bytes, at));
}

export function readStandardInput(): Uint8Array {
  const chunks: Uint8Array[] = [];
  const chunk = Buffer.allocUnsafe(Size.Chunk);
  for (;;) {
    const length = whenReady(() => readSync(0, chunk));
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, length)));
  }
}

/** Standard output, buffered until the search next pauses, and standard error with a progress line at its foot. */
export class Streams {
  /** Why standard output can no longer be written. */
  failure: unknown;
  private pending = '';
  private scheduled = false;
  private progressShown = false;

  constructor(private readonly onFailure: () => void) {}

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= Size.Chunk) {
      this.flush();
    } else if (!this.scheduled) {
      this.scheduled = true;
      setImmediate(() => {
        this.scheduled = false;
        this.flush();
      });
    }
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    this.progress('');
    if (this.failure) return;
    try {
      writeAll(1, text);
    } catch (error) {
      this.failure = error;
      this.onFailure();
    }
  }

  log(line: string): void {
    this.progress('');
    this.report(`${line}\n`);
  }

  /** Replaces the progress line; an empty one removes it. Only for a terminal. */
  progress(line: string): void {
    if (line !== '' || this.progressShown) this.report(`\r\x1b[K${line}`);
    this.progressShown = line !== '';
  }

  private report(text: string): void {
    try {
      writeAll(2, text);
    } catch {
      // There is nowhere left to report it, and the solutions still matter.
    }
  }
}
