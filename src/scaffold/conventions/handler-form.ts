// How a project's handlers are declared.

import type { FunctionPlace, Hook } from "../../inventory/types.js";
import type { ProjectIndex } from "../project-index.js";
import { contains } from "../text/code.js";
import type { Convention } from "./convention.js";
import { inHandler } from "./handler-example.js";
import { BRACES, commentForm } from "./layout.js";

export const PARAMETERS: Convention<Hook> = {
  key: "handler.parameters",
  meaning: "A handler's parameter list.",
  fallback: "const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete",
  shape: [/FHttpServerRequest[^,]*\b\w+\s*,[^,]*[\s&]\w+\s*$/, "a request and a callback, each with a name"],
  observe: inHandler(({ code, range, request, callback }) => {
    const [type] = code.matches(/\bFHttpServerRequest\b/g, range);
    const [list] = type && request && callback ? code.around(type) : [];
    if (list && contains(range, list) && code.wordsIn(list).has(callback))
      return code.excerpt({ start: list.start + 1, end: list.end - 1 }).replace(/^ +| +$/g, "");
    // A macro writes the list, or an unused parameter has no name.
    return callback
      ? `const FHttpServerRequest& ${request || "Request"}, const FHttpResultCallback& ${callback}`
      : null;
  }),
};

/** The text before a function's name on its line, export macro included. */
export function prefixOf({ file, facts }: FunctionPlace, project: ProjectIndex): string {
  const code = project.code(file);
  const name = code.matches(new RegExp(`[\\w:]*\\b${facts.name}\\s*\\(`, "g"), facts)[0]?.start ?? facts.start;
  const before = code.masked.slice(code.lineStart(facts.start), name);
  return before
    .replace(/^.*[;:{})](?!:)(?<!::)/s, "")
    .trimStart()
    .replace(/\s+/g, " ");
}

export const DECLARATION: Convention<Hook> = {
  key: "handler.declaration",
  meaning: "A handler's declaration in its class, export macro included.",
  fallback: "",
  slots: ["handler", "parameters"],
  observe: inHandler(({ hook }, project) => {
    const { declaration } = hook.endpoint;
    const prefix = declaration?.facts.inClass && !declaration.facts.body ? prefixOf(declaration, project) : "";
    return /\bbool\b/.test(prefix) ? `${prefix}{handler}({parameters});` : null;
  }),
};

export const HANDLER_BRACE: Convention<Hook> = {
  key: "handler.brace",
  meaning: "Where the brace that opens a handler goes: own-line or same-line.",
  fallback: "",
  shape: BRACES.cpp.shape,
  observe: inHandler(({ code, range, hook }) => {
    const open = code.bracketTo(range.end)?.start;
    if (!hook.endpoint.definition || open === undefined || code.lineEnd(open) >= range.end) return null;
    return code.masked.slice(code.lineStart(open), open).trim() === "" ? "own-line" : "same-line";
  }),
};

export const COMMENT: Convention<Hook> = {
  key: "handler.comment",
  meaning: "The comment above a handler; empty for none.",
  fallback: "",
  slots: ["summary?"],
  observe: inHandler(({ hook: { endpoint } }, project) => {
    const places = [endpoint.declaration, endpoint.definition].flatMap((place) => (place ? [place] : []));
    return places.map((place) => commentForm(place, project)).find(Boolean) ?? "";
  }),
};
