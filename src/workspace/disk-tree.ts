import fs from "node:fs";
import path from "node:path";
import { getOrCompute } from "./collections.js";
import { classifyLinks } from "./confined-links.js";
import { decodeSource, type SourceText } from "./encoding.js";
import { codeOf } from "./errors.js";
import { type Boundary, isAllowed, kindOf, namesIn, realPath, relativeToRoot, resolveInRoot } from "./paths.js";
import { type RipgrepResult, ripgrep } from "./ripgrep.js";
import { languageOf, type Scope, SOURCE_EXTENSIONS } from "./scope.js";
import { MAX_FILE_BYTES, type SearchQuery, type SearchResult, type SourceTree } from "./source-tree.js";

const MAX_GLOBS_LENGTH = 12_000;

/** The scope as it is on disk. It caches folder listings, so use it for one scan only. */
export class DiskTree implements SourceTree {
  private readonly listings = new Map<string, string[]>();
  private readonly realPaths = new Map<string, string>();
  private links: ReturnType<typeof classifyLinks> | undefined;

  constructor(
    private readonly boundary: Boundary,
    private readonly scope: Scope,
  ) {}

  async search({ patterns, language, only, onMatch }: SearchQuery): Promise<SearchResult> {
    if (patterns.length === 0) return { files: [], problems: [] };
    if (only) {
      const { files } = await ripgrep({ cwd: this.boundary.root, flags: [], paths: only, patterns });
      return { files, problems: [] };
    }
    const extensions = SOURCE_EXTENSIONS.filter((extension) => !language || languageOf(`a.${extension}`) === language);
    const reportMatch = (printed: string): void => {
      const file = this.relative(printed);
      if (this.scope.includes(file)) onMatch?.(this.real(file));
    };
    const found = await this.walk(extensions, patterns, onMatch && reportMatch);
    const files = found.files.map((file) => this.relative(file)).filter((file) => this.scope.includes(file));
    const problems = found.unreadable
      .map(({ file, cause }) => ({ file: this.relative(file), cause }))
      .filter(({ file }) => this.scope.includes(file, languageOf(file) ? "file" : "folder"))
      .map(({ file, cause }) => ({ kind: "unreadable" as const, file: this.real(file), cause }));
    return {
      files: [...new Set(files.map((file) => this.real(file)))].sort(),
      problems: [...problems, ...(this.links?.problems ?? [])],
    };
  }

  read(file: string): SourceText | "oversized" | null {
    const absolute = resolveInRoot(this.boundary, file);
    try {
      const stats = fs.statSync(absolute);
      // Reading a pipe or a device with a source file's name would never end.
      if (!stats.isFile()) return null;
      return stats.size > MAX_FILE_BYTES ? "oversized" : decodeSource(fs.readFileSync(absolute));
    } catch (error) {
      if (!["ENOENT", "ENOTDIR", "ELOOP"].includes(codeOf(error))) throw error;
      // Such a name cannot be opened, but its file is there.
      if (file.includes("\ufffd")) throw new Error("its name is not valid Unicode");
      return null;
    }
  }

  list(folder: string): string[] {
    return getOrCompute(this.listings, folder, () =>
      isAllowed(this.boundary, folder) ? namesIn(path.resolve(this.boundary.root, folder)) : [],
    );
  }

  resolve(file: string): string | null {
    const exists = isAllowed(this.boundary, file) && kindOf(path.resolve(this.boundary.root, file)) === "file";
    return exists ? this.real(file) : null;
  }

  async hasCSharp(): Promise<boolean> {
    const { files } = await this.walk(["cs"], []);
    return files.some((file) => /(?<!\.Build|\.Target)\.cs$/i.test(file) && this.scope.includes(this.relative(file)));
  }

  private walk(extensions: string[], patterns: string[], onMatch?: (file: string) => void): Promise<RipgrepResult> {
    const { root, confineToRoot } = this.boundary;
    if (confineToRoot) this.links ??= classifyLinks(root, this.scope);
    const globs = [...extensions.map((extension) => `*.${extension}`), ...this.scope.pruningGlobs(MAX_GLOBS_LENGTH)];
    const flags = [...(confineToRoot ? [] : ["--follow"]), ...globs.map((glob) => `--iglob=${glob}`)];
    const paths = [...this.scope.startingPoints(), ...(this.links?.inside ?? [])];
    return ripgrep({ cwd: root, flags, paths, patterns, onMatch });
  }

  /** Turns a path as ripgrep prints it into a root-relative one. */
  private relative(file: string): string {
    return relativeToRoot(this.boundary.root, path.resolve(this.boundary.root, file));
  }

  private real(file: string): string {
    return getOrCompute(this.realPaths, file, () => {
      const { root } = this.boundary;
      const real = relativeToRoot(root, realPath(path.resolve(root, file)));
      // A link's target may lack a source extension. Then only the link's name gives the language.
      return languageOf(real) === languageOf(file) ? real : file;
    });
  }
}
