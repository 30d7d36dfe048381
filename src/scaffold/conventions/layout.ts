// Indentation, braces and doc comments.
import type { Language } from "../../analyzers/facts.js";
import type { FunctionPlace } from "../../inventory/types.js";
import type { ProjectIndex } from "../project-index.js";
import type { Code } from "../text/code.js";
import { pointBefore } from "../text/insertion-points.js";
import { indented } from "../text/template.js";
import type { Convention } from "./convention.js";

/** Writes `head { lines }` with the project's braces. */
export type BlockWriter = (head: string, ...lines: string[]) => string;

/** A file that the plan creates is not an example. */
const isWritten = (file: string, { scan, newFiles }: ProjectIndex): boolean =>
  scan.files.has(file) && !newFiles.has(file);

function indentOf(language: Language): Convention<string> {
  return {
    key: `${language}.indent`,
    meaning: "One level of indentation: tab, or a number of spaces.",
    fallback: "tab",
    shape: [/^(tab|[1-8])$/, "tab, or a number from 1 to 8"],
    observe(file, project) {
      const unit = isWritten(file, project) ? project.code(file).unit : null;
      return unit === null ? null : unit === "\t" ? "tab" : String(unit.length);
    },
  };
}

function bracesOf(language: Language): Convention<string> {
  return {
    key: `${language}.braces`,
    meaning: "Where an opening brace goes: own-line or same-line.",
    fallback: "own-line",
    shape: [/^(own|same)-line$/, "own-line or same-line"],
    observe(file, project) {
      if (!isWritten(file, project)) return null;
      const code = project.code(file);
      const ofStatements = code.matches(/\b(?:if|for|foreach|while) ?\([^{};]*\)\s*\{(?= *\r?\n)/g);
      const openings = ofStatements.length > 0 ? ofStatements : code.matches(/\)\s*\{(?= *\r?\n)/g);
      const own = openings.filter(({ text }) => /\n\s*\{$/.test(text)).length;
      return openings.length === 0 ? null : own * 2 >= openings.length ? "own-line" : "same-line";
    },
  };
}

export const INDENT = { cpp: indentOf("cpp"), csharp: indentOf("csharp") };
export const BRACES = { cpp: bracesOf("cpp"), csharp: bracesOf("csharp") };

/** The files that hold a language's RPC code. */
export function filesOf(project: ProjectIndex, language: Language): string[] {
  const places =
    language === "cpp"
      ? project.examples.flatMap(({ place, endpoint }) => [place, endpoint.body ?? place])
      : project.wrappers.map(({ place }) => place);
  return [...new Set(places.map(({ file }) => file))];
}

export function indentUnit(project: ProjectIndex, { file, language }: Pick<Code, "file" | "language">): string {
  const value = project.choose(INDENT[language], [file], filesOf(project, language));
  return value === "tab" ? "\t" : " ".repeat(Number(value));
}

export function blockWriter(project: ProjectIndex, { file, language }: Pick<Code, "file" | "language">): BlockWriter {
  const gap = project.choose(BRACES[language], [file], filesOf(project, language)) === "own-line" ? "\n" : " ";
  return (head, ...lines) => [`${head}${gap}{`, ...lines.map((line) => indented(line)), "}"].join("\n");
}

/** The comment above a function, with `{summary}` for its text; empty when there is none. */
export function commentForm({ file, facts }: FunctionPlace, project: ProjectIndex): string {
  const code = project.code(file);
  const above = code.text.slice(pointBefore(code, facts.start, false).offset, code.lineStart(facts.start));
  if (!facts.doc || above.trim() === "") return "";
  const base = code.indentAt(facts.start);
  const lines = above
    .trimEnd()
    .split("\n")
    .map((line) => (line.startsWith(base) ? line.slice(base.length) : line.trimStart()).trimEnd());
  const isFrame = (line: string): boolean => /^\s*(\/\*+|\*+\/|\/\/\/\s*<\/?summary>)$/.test(line);
  const first = lines.findIndex((line) => !isFrame(line));
  const [, opening = "", closing = ""] =
    /^([\s/*!]*(?:<summary>\s*)?).*?((?:\s*<\/summary>)?(?:\s*\*\/)?)$/.exec(lines[first] ?? "") ?? [];
  const form = lines
    .flatMap((line, index) => (index === first ? [`${opening}{summary}${closing}`] : isFrame(line) ? [line] : []))
    .join("\n");
  const isOpen = (opener: string, closer: string): boolean => form.includes(opener) && !form.includes(closer);
  return isOpen("/*", "*/") ? `${form} */` : isOpen("<summary>", "</summary>") ? `${form}</summary>` : form;
}
