import { createRequire } from "node:module";
import path from "node:path";
import type { Ignore } from "ignore";
import { getOrCompute } from "./collections.js";
import { leavesRoot } from "./paths.js";

const UNREAL_FOLDERS = ["ThirdParty", "Intermediate", "Content", "Saved", "DerivedDataCache", "Binaries", "Engine"];
const BUILT_IN = [...UNREAL_FOLDERS, ".git", "node_modules"];
const ORDINARY_BELOW_SOURCE = ["Engine", "Content", "Saved", "DerivedDataCache", "Binaries"];

export const SOURCE_EXTENSIONS = ["cpp", "cc", "cxx", "h", "hpp", "inl", "cs"];

export function languageOf(file: string): "cpp" | "csharp" | null {
  const extension = path.posix.extname(file).slice(1).toLowerCase();
  return extension === "cs" ? "csharp" : SOURCE_EXTENSIONS.includes(extension) ? "cpp" : null;
}

/** Below a `Source` folder, `Engine` is an ordinary folder of the game. */
export const isEngineFile = (file: string): boolean => /^(?:(?!source\/)[^/]*\/)*engine\//i.test(file);

export const isHeader = (file: string): boolean => /\.(?:h|hpp|inl)$/i.test(file);

/** A backslash is a Windows separator, unless it escapes a character that gitignore syntax gives a meaning. */
function normaliseExclude(pattern: string): string {
  return pattern.replace(/\\(?![[\]#! ])/g, "/").replace(/^(!?)\.\//, "$1/");
}

/** An absolute path inside the root, as a shell or a file manager gives it, becomes a pattern that starts there. */
export function anchoredExclude(pattern: string, root: string, platform: typeof path = path): string {
  const folded = (text: string): string => platform.normalize(text).toLowerCase();
  const isBelowRoot = folded(pattern).startsWith(folded(root + platform.sep));
  return isBelowRoot ? `/${platform.normalize(pattern).slice(folded(root + platform.sep).length)}` : pattern;
}

/** Without the `../` or the drive in front, which no pattern can name. */
function matchable(file: string): string {
  return file.replace(/^(?:\.\.(?:\/|$))+|^(?:[A-Za-z]:)?\/+/, "");
}

/** Which paths are scanned. It decides by names alone; all paths are relative to the root, with `/`. */
export class Scope {
  /** The built-in excludes that are in force, then the user's. */
  readonly excludePatterns: string[];
  readonly excludes: string[];
  private readonly builtIn: string[];
  private readonly matchers = new Map<string, Ignore>();

  /** `folders` may also name single files. */
  constructor(
    readonly folders: string[],
    excludes: string[],
    readonly includeEngine: boolean,
  ) {
    this.excludes = [...new Set(excludes.map(normaliseExclude).reverse())].reverse();
    this.builtIn = BUILT_IN.filter((name) => !(includeEngine && name === "Engine"));
    this.excludePatterns = [...this.builtIn.map((name) => `${name}/`), ...this.excludes];
  }

  includes(file: string, kind: "file" | "folder" = "file"): boolean {
    if (kind === "file" && languageOf(file) === null) return false;
    return this.folders.some((folder) => this.reaches(folder, file, kind));
  }

  /** The folders, except those that the walk of another one passes through anyway. */
  startingPoints(): string[] {
    return this.folders.filter(
      (folder) => !this.folders.some((other) => other !== folder && this.reaches(other, folder, "folder")),
    );
  }

  /**
   * Globs that keep ripgrep out of what is excluded; a later one wins. They only save time, as `includes` makes the
   * decision, so an exclude is left out when ripgrep might read it differently or it would exceed `maxLength`.
   */
  pruningGlobs(maxLength: number): string[] {
    const builtIn = [...this.builtIn.map((name) => `!${name}/`), `**/Source/**/{${ORDINARY_BELOW_SOURCE.join(",")}}/`];
    const isPlain = (pattern: string): boolean => /^!?[\w./*?][\w./*? -]*$/.test(pattern);
    const flipped = this.excludes.filter(isPlain).map((glob) => (glob.startsWith("!") ? glob.slice(1) : `!${glob}`));
    const fits = flipped.reduce((length, glob) => length + glob.length + 12, 0) <= maxLength;
    if (fits && this.excludes.every((pattern) => isPlain(pattern) || !pattern.startsWith("!"))) {
      return [...builtIn, ...flipped];
    }
    return this.excludes.some((pattern) => pattern.startsWith("!")) ? [] : builtIn;
  }

  private reaches(folder: string, file: string, kind: "file" | "folder"): boolean {
    if (file === folder) return true;
    const prefix = folder === "." ? "" : `${folder.replace(/\/$/, "")}/`;
    const below = file.slice(prefix.length);
    if (!file.startsWith(prefix) || leavesRoot(below)) return false;
    const matcher = this.matcherFor(folder);
    // Above a folder outside the root, a `Source` is somebody's checkout folder and not part of the game.
    let inSource = (leavesRoot(folder) ? /(?:^|\/)source$/i : /(?:^|\/)source(?:\/|$)/i).test(folder);
    let walked = matchable(prefix);
    const parts = below.split("/");
    for (const [index, part] of parts.entries()) {
      const isFolder = kind === "folder" || index < parts.length - 1;
      const isPart = (name: string): boolean => name.toLowerCase() === part.toLowerCase();
      walked += isFolder ? `${part}/` : part;
      const match = matcher?.test(walked);
      if (match?.ignored) return false;
      const isBuiltIn = isFolder && this.builtIn.some(isPart) && !(inSource && ORDINARY_BELOW_SOURCE.some(isPart));
      if (isBuiltIn && !match?.unignored) return false;
      inSource ||= isPart("Source");
    }
    return true;
  }

  private matcherFor(folder: string): Ignore | undefined {
    if (this.excludes.length === 0) return undefined;
    return getOrCompute(this.matchers, folder, () => {
      const ignore: (options: object) => Ignore = createRequire(import.meta.url)("ignore");
      // Excludes never apply to the scanned folder or its parents.
      const parts = matchable(folder)
        .replace(/[*?[\]\\]/g, "\\$&")
        .split("/");
      const exempt = parts.map((_, index) => `!/${parts.slice(0, index + 1).join("/")}/`);
      return ignore({ ignorecase: true, allowRelativePaths: true }).add([...this.excludes, ...exempt]);
    });
  }
}
