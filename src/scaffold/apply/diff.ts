import { decodeSource, lineEndOf } from "../../workspace/encoding.js";
import type { Plan } from "../plan.js";
import { editsOf } from "./edits.js";

/** UTF-8 keeps its BOM and line ends, which `git apply` and `patch` compare. Neither takes a lone CR as a line end. */
function diffText(bytes: Buffer | null): string {
  if (bytes === null) return "";
  const source = decodeSource(bytes);
  const text = source.encoding === "utf-8" ? bytes.toString() : source.text;
  return lineEndOf(text) === "\r" ? text.replace(/\r\n?/g, "\n") : text;
}

/** A unified diff of a plan's source changes. Like applying, it fails on text that an encoding cannot hold. */
export async function diffOf(plan: Plan): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return editsOf(plan)
    .sources.map(({ file, before, after }) => {
      // Only a tab after the name tells `patch` that a space belongs to it.
      const end = file.includes(" ") ? "" : undefined;
      const oldName = before === null ? "/dev/null" : `a/${file}`;
      return createTwoFilesPatch(oldName, `b/${file}`, diffText(before), diffText(after), end, end, options);
    })
    .join("");
}
