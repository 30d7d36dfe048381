import path from "node:path";
import { getOrCompute } from "../workspace/collections.js";
import { folderAbove, joinRelative as join } from "../workspace/paths.js";
import { isHeader, languageOf, type Scope } from "../workspace/scope.js";
import type { FileReader } from "./file-reader.js";

const { basename, dirname } = path.posix;

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\r\n]+)[">]/gm;
const MODULE_FOLDERS = ["Public", "Private", "Classes", "Internal"];
const SOURCE_SUFFIXES = [".cpp", ".cc", ".cxx", ".inl"];
const MAX_INCLUDE_DEPTH = 3;
/** Past this many, a search of the tree is quicker than reading them. */
const MAX_FOLDER_FILES = 200;

/** Finds the files around a file by looking in a few folders, with no search of the tree. */
export class Neighbours {
  private readonly includes = new Map<string, string[]>();
  private readonly namesByFolder = new Map<string, Map<string, string>>();
  private readonly modules = new Map<string, string | null>();

  constructor(
    private readonly reader: FileReader,
    private readonly scope: Scope,
  ) {}

  /** The files in scope that a C++ file includes directly. */
  includesOf(file: string): string[] {
    return getOrCompute(this.includes, file, () => {
      const text = languageOf(file) === "cpp" ? this.reader.text(file) : "";
      const folders = this.includePathOf(file);
      return [...text.matchAll(INCLUDE)].flatMap(([, name = ""]) => this.findIn(folders, name) ?? []);
    });
  }

  /** Where definitions tend to be: in what these files include and the sources of those, or for C# in the same folder. */
  around(files: string[]): string[] {
    const reached = new Set(files.filter((file) => languageOf(file) === "cpp"));
    let frontier = [...reached];
    for (let depth = 0; depth < MAX_INCLUDE_DEPTH; depth++) {
      frontier = [...new Set(frontier.flatMap((file) => this.includesOf(file)))].filter((file) => !reached.has(file));
      for (const file of frontier) reached.add(file);
    }
    const sources = [...reached].filter(isHeader).flatMap((header) => this.sourcesOf(header));
    const folders = new Set(files.filter((file) => languageOf(file) === "csharp").map((file) => dirname(file)));
    return [...new Set([...reached, ...sources, ...[...folders].flatMap((folder) => this.csharpIn(folder))])];
  }

  private csharpIn(folder: string): string[] {
    const names = this.reader.tree.list(folder).filter((name) => languageOf(name) === "csharp");
    return names.length > MAX_FOLDER_FILES ? [] : names.flatMap((name) => this.inScope(join(folder, name)) ?? []);
  }

  private sourcesOf(header: string): string[] {
    const folder = dirname(header);
    const mirrored = folder.replace(/^(.*\/)?(?:Public|Classes|Internal)(?=\/|$)/i, "$1Private");
    const stem = basename(header).replace(/\.\w+$/, "");
    return SOURCE_SUFFIXES.flatMap((suffix) => this.findIn([folder, mirrored], stem + suffix) ?? []);
  }

  /** The folders that Unreal's build puts on a file's include path, as far as they can be inferred from names. */
  private includePathOf(file: string): string[] {
    const folder = dirname(file);
    const module = this.moduleOf(folder);
    if (module === null) return [folder];
    const withinModule = folder.slice(module.length).replace(/^\/?(?:Public|Private|Classes|Internal)(?=\/|$)/i, "");
    const roots = MODULE_FOLDERS.flatMap((name) => this.entry(module, name) ?? []);
    const mirrors = roots.map((root) => join(root, withinModule));
    return [...new Set([folder, ...roots, ...mirrors, module, dirname(module)])];
  }

  private moduleOf(folder: string): string | null {
    return getOrCompute(this.modules, folder, () => {
      const parent = folderAbove(folder);
      const isModule =
        /^source$/i.test(basename(parent ?? "")) ||
        this.reader.tree.list(folder).some((name) => /\.Build\.cs$/i.test(name)) ||
        this.entry(folder, "Public") !== null;
      return isModule ? folder : parent === null ? null : this.moduleOf(parent);
    });
  }

  private findIn(folders: string[], name: string): string | null {
    const parts = name.split(/[\\/]+/);
    for (const folder of folders) {
      const file = parts.reduce<string | null>((at, part) => (at === null ? null : this.entry(at, part)), folder);
      const real = file === null ? null : this.inScope(file);
      if (real !== null) return real;
    }
    return null;
  }

  private inScope(file: string): string | null {
    return this.scope.includes(file) ? this.reader.tree.resolve(file) : null;
  }

  /** In any letter case, as code written on Windows expects. */
  private entry(folder: string, name: string): string | null {
    if (name === "." || name === "..") return join(folder, name);
    const names = getOrCompute(this.namesByFolder, folder, () => {
      const listed = this.reader.tree.list(folder);
      return new Map([
        ...listed.map((actual): [string, string] => [actual.toLowerCase(), actual]),
        ...listed.map((actual): [string, string] => [actual, actual]),
      ]);
    });
    const actual = names.get(name) ?? names.get(name.toLowerCase());
    return actual === undefined ? null : join(folder, actual);
  }
}
