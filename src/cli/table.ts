import { terminalSafe } from "../api/common.js";

/** A cell's text, or its text and the colour to put on it once the columns are measured. */
export type TableCell = string | { text: string; colour: (text: string) => string };

const WIDE_CHARACTERS = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;
/** One very long name must not push every other row off the screen. */
const MAX_COLUMN_WIDTH = 60;

function widthOf(text: string): number {
  return text.length + (text.match(WIDE_CHARACTERS)?.length ?? 0);
}

/** Lines with aligned columns. It makes every cell safe for a terminal. */
export function table(rows: TableCell[][]): string[] {
  const cells = rows.map((row) =>
    row.map((cell) => {
      const text = terminalSafe(typeof cell === "string" ? cell : cell.text);
      return { shown: typeof cell === "string" ? text : cell.colour(text), width: widthOf(text) };
    }),
  );
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, { width }] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, Math.min(width, MAX_COLUMN_WIDTH));
    }
  }
  return cells.map((row) =>
    row
      .map(({ shown, width }, column) => shown + " ".repeat(Math.max(0, (widths[column] ?? 0) - width)))
      .join("  ")
      .trimEnd(),
  );
}

/** A title, its indented lines and a blank line; nothing when there are no lines. */
export function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ""] : [];
}
