import type { Place } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";

const MAX_CODE_LENGTH = 200;

/** The lines of the files as a scan read them. */
export class SourceLines {
  private readonly byFile = new Map<string, string[]>();

  constructor(private readonly scan: Scan) {}

  /** Trimmed, and truncated without splitting a surrogate pair. */
  codeAt({ file, line }: Place): string {
    let lines = this.byFile.get(file);
    if (lines === undefined) {
      lines = this.scan.source(file)?.text.split(/\r\n?|\n/) ?? [];
      this.byFile.set(file, lines);
    }
    const code = (lines[line - 1] ?? "").trim().replaceAll("\t", " ");
    if (code.length <= MAX_CODE_LENGTH) return code;
    return `${code.slice(0, MAX_CODE_LENGTH).replace(/[\ud800-\udbff]$/, "")}...`;
  }
}
