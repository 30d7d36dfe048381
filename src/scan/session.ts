import type { FileFacts } from "../analyzers/facts.js";
import { ParserPool } from "../analyzers/pool.js";

/**
 * Keeps workers and facts from one scan to the next. Every scan still searches and reads the files, and facts are
 * found by content alone, so an answer is never stale.
 */
export class ScanSession {
  readonly pool = new ParserPool();
  private latest: ReadonlyMap<string, FileFacts> = new Map();
  private previous: ReadonlyMap<string, FileFacts> = new Map();

  get isEmpty(): boolean {
    return this.latest.size === 0;
  }

  recall(key: string): FileFacts | undefined {
    return this.latest.get(key) ?? this.previous.get(key);
  }

  /** The facts of two scans are kept, so that a narrow scan between two wide ones loses nothing. */
  remember(facts: ReadonlyMap<string, FileFacts>): void {
    this.previous = this.latest;
    this.latest = facts;
  }

  /** Stops the workers. Idle ones do not keep the process alive, so this only frees their memory sooner. */
  close(): Promise<void> {
    return this.pool.close();
  }
}

/** Runs an action in the caller's session, or in a new one that is closed afterwards. */
export async function withSession<T>(
  given: ScanSession | undefined,
  action: (session: ScanSession) => Promise<T>,
): Promise<T> {
  const session = given ?? new ScanSession();
  return action(session).finally(() => (given ? undefined : session.close()));
}
