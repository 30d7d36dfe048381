// Where a scan gets its files: the disk, the disk with some text replaced, or another source such as a git revision.
import { decodeSource, type SourceText } from "./encoding.js";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

export interface SearchQuery {
  /** Every file that is looked for contains one of these. */
  words: string[];
  /** Line patterns in ripgrep's syntax that find the same files, and fewer others. */
  patterns: string[];
  /** Files of the other language may be left out. */
  language?: "cpp" | "csharp";
  /** Search these files instead of the scope. */
  only?: string[];
  /** May be called with files as they match, ahead of the result. */
  onMatch?: (file: string) => void;
}

export interface TreeProblem {
  kind: "unreadable" | "outside-root";
  file: string;
  cause: string;
}

export interface SearchResult {
  /** Under their real paths, each once. There may be more than match: the scan reads each to be sure. */
  files: string[];
  problems: TreeProblem[];
}

/** All paths are relative to the root, with `/`. */
export interface SourceTree {
  search(query: SearchQuery): Promise<SearchResult>;
  /** Null when the file is gone. Throws when it cannot be read. */
  read(file: string): SourceText | "oversized" | null;
  /** The names in a folder, sorted; none if there is no such folder. */
  list(folder: string): string[];
  /** The real path of a file; null when there is no such file or it may not be read. */
  resolve(file: string): string | null;
  /** Whether the scope has any C# besides build rules. */
  hasCSharp(): Promise<boolean>;
}

/** A tree in which the given files have the given text, whether or not they exist. */
export function withOverlay(tree: SourceTree, overlay: ReadonlyMap<string, string>): SourceTree {
  const overlaid = [...overlay.keys()];
  return {
    async search(query: SearchQuery): Promise<SearchResult> {
      const { files, problems } = await tree.search(query);
      return { files: query.only ? files : [...new Set([...files, ...overlaid])], problems };
    },
    read(file: string): ReturnType<SourceTree["read"]> {
      const text = overlay.get(file);
      return text === undefined ? tree.read(file) : decodeSource(Buffer.from(text));
    },
    list(folder: string): string[] {
      const prefix = folder === "." ? "" : `${folder}/`;
      const added = overlaid.filter((file) => file.startsWith(prefix)).map((file) => file.slice(prefix.length));
      return [...new Set([...tree.list(folder), ...added.map((rest) => rest.replace(/\/.*/s, ""))])].sort();
    },
    resolve: (file: string): string | null => (overlay.has(file) ? file : tree.resolve(file)),
    hasCSharp: async (): Promise<boolean> => overlaid.some((file) => /\.cs$/i.test(file)) || tree.hasCSharp(),
  };
}
