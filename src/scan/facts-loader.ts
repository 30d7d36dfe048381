import { HeaderMacros } from "../analyzers/cpp/header-macros.js";
import type { FileFacts } from "../analyzers/facts.js";
import { unpackFacts } from "../analyzers/packed-facts.js";
import type { ParseJob, ParseOutcome } from "../analyzers/run-job.js";
import { type FactsCache, factsKey } from "../cache/facts-cache.js";
import { projectFileAbove } from "../workspace/games.js";
import { isCsproj } from "../workspace/root.js";
import { isHeader, languageOf } from "../workspace/scope.js";
import type { FileReader } from "./file-reader.js";
import type { Progress } from "./model.js";
import type { ScanSession } from "./session.js";

interface FileJob extends ParseJob {
  file: string;
  key: string;
}

export interface LoaderDependencies {
  reader: FileReader;
  session: ScanSession;
  cache: FactsCache | null;
  jobs: number;
  /** By `factsKey`. */
  parsedAhead: ReadonlyMap<string, ParseOutcome>;
  onProgress?: (progress: Progress) => void;
}

/** The scanned files and their facts: from the session, else the cache, else a parser. */
export class FactsLoader {
  /** By `factsKey`: all the facts that this scan used. */
  readonly used = new Map<string, FileFacts>();
  private readonly facts = new Map<string, FileFacts>();
  private readonly keys = new Map<string, string>();
  /** Every loaded file, with the header macros that it was analysed with. */
  private readonly macrosOf = new Map<string, string>();
  private headerMacros = new HeaderMacros(new Map());
  private macrosChanged = false;
  private readonly headerByMacro = new Map<string, string>();
  private hasConflictingMacros = false;

  constructor(private readonly dependencies: LoaderDependencies) {}

  has(file: string): boolean {
    return this.macrosOf.has(file);
  }

  /** In path order, whatever order they were parsed in. */
  files(): Map<string, FileFacts> {
    return new Map([...this.facts].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** A text that changes whenever the set of loaded files, or the facts of one, does. */
  fingerprint(): string {
    return JSON.stringify([...this.facts.keys()].sort().map((file) => [file, this.keys.get(file)]));
  }

  /** Loads the files that are new, and returns whether there were any. */
  async load(files: Iterable<string>): Promise<boolean> {
    const { reader, session, jobs, cache } = this.dependencies;
    const added = [...new Set(files)].filter((file) => !this.has(file) && reader.source(file) !== null);
    if (session.isEmpty && !cache?.exists) {
      const characters = added.reduce((sum, file) => sum + reader.text(file).length, 0);
      session.pool.prepare(characters, jobs);
    }
    // Headers that define macros go first, so that the files that use them are parsed once.
    await this.analyse(added.filter((file) => isHeader(file) && /#\s*define\b/.test(reader.text(file))));
    await this.applyNewMacros();
    await this.analyse(added.filter((file) => !this.has(file)));
    // Which of two definitions a file takes depends on its includes, which are known only now.
    this.macrosChanged ||= this.hasConflictingMacros;
    await this.applyNewMacros();
    return added.length > 0;
  }

  private async applyNewMacros(): Promise<void> {
    if (!this.macrosChanged) return;
    this.headerMacros = new HeaderMacros(this.files());
    await this.analyse([...this.facts.keys()].filter((file) => languageOf(file) === "cpp"));
    this.macrosChanged = false;
  }

  /** Brings each file's facts up to date with the header macros known so far. */
  private async analyse(files: string[]): Promise<void> {
    const { reader, session, cache, jobs, parsedAhead, onProgress } = this.dependencies;
    const toParse: FileJob[] = [];
    for (const file of files) {
      const text = reader.text(file);
      const language = languageOf(file) ?? "cpp";
      const macros = language === "cpp" ? this.headerMacros.usedBy(file, text) : [];
      const signature = JSON.stringify(macros);
      if (this.macrosOf.get(file) === signature) continue;
      this.macrosOf.set(file, signature);
      const job = { file, text, language, macros, key: factsKey({ text, language, macros }) };
      // The linker tells functions apart by their objects, so two files with one content must not share them.
      const known = this.used.has(job.key) ? undefined : session.recall(job.key);
      const facts = known ?? cache?.get(job.key);
      if (facts) this.accept(job, facts);
      else toParse.push(job);
    }
    let done = 0;
    const finish = (job: FileJob, outcome: ParseOutcome): void => {
      if ("failure" in outcome) {
        this.facts.delete(job.file);
        reader.noteUnparsable(job.file, outcome.failure);
      } else {
        cache?.add(job.key, outcome.packed);
        this.accept(job, unpackFacts(outcome.packed));
      }
      onProgress?.({ stage: "parse", done: ++done, total: toParse.length });
    };
    const remaining: FileJob[] = [];
    for (const job of toParse) {
      const outcome = parsedAhead.get(job.key);
      if (outcome) finish(job, outcome);
      else remaining.push(job);
    }
    await session.pool.parse(remaining, jobs, finish);
  }

  private accept({ file, key }: FileJob, facts: FileFacts): void {
    const { tree } = this.dependencies.reader;
    const project =
      facts.language === "csharp" ? projectFileAbove(file, isCsproj, (folder) => tree.list(folder)) : null;
    this.facts.set(file, project ? { ...facts, project } : facts);
    this.keys.set(file, `${key} ${project}`);
    this.used.set(key, facts);
    for (const { name } of isHeader(file) ? facts.macros : []) {
      this.macrosChanged = true;
      this.hasConflictingMacros ||= (this.headerByMacro.get(name) ?? file) !== file;
      this.headerByMacro.set(name, file);
    }
  }
}
