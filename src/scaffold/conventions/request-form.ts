// How a project's handlers read their request, and how they name its parts.
import type { Declaration } from "../../analyzers/facts.js";
import { parametersOf } from "../../inventory/parameters.js";
import type { Hook } from "../../inventory/types.js";
import { nodesOf } from "../statements.js";
import { commonRulesLike, rulesFor } from "../text/casing.js";
import { contains, type Range, replaceWords } from "../text/code.js";
import type { Convention, ConventionWithDefault } from "./convention.js";
import { type HandlerExample, inHandler, statementsForm } from "./handler-form.js";

/** The local that holds the parsed body, with the call that fills it and the locals that the call depends on. */
export function bodyReading(handler: HandlerExample): { name: string; ranges: Range[] } | null {
  const { body, code, request, callback } = handler;
  const withSources = (range: Range): Range[] => [
    ...body
      .filter((it) => it.kind === "declare" && it.end <= range.start && code.wordsIn(range).has(it.name))
      .flatMap(withSources),
    range,
  ];
  for (const local of body) {
    if (local.kind !== "declare" || !/FJsonObject|auto/.test(local.type)) continue;
    const isJson = /FJsonObject/.test(local.type) || /Json|Body/.test(code.at(local).replace(/^[^=]*/, ""));
    const calls = nodesOf(body, "call").filter(({ args }) =>
      args.some((it) => it.kind === "name" && it.name === local.name),
    );
    const fillings: Range[] = isJson ? [local, ...calls] : calls;
    for (const filling of fillings.slice(0, 2)) {
      const ranges = [...new Set(withSources(filling))].sort((a, b) => a.start - b.start);
      const uses = (word: string): boolean => ranges.some((range) => code.wordsIn(range).has(word));
      // An object that is made before it is filled stays valid when the body is bad.
      const isPreset = filling !== local && local.value !== undefined && /Make|new /.test(code.at(local));
      if (uses(request) && !uses(callback) && !isPreset) return { name: local.name, ranges };
    }
  }
  return null;
}

export const READ_BODY: Convention<Hook> = {
  key: "handler.read_body",
  meaning: "How the body is parsed into a JSON object, which is null for a bad body.",
  slots: ["body", "request"],
  observe: inHandler((handler) => {
    const reading = bodyReading(handler);
    const form = reading && statementsForm(handler, reading.ranges);
    return form && replaceWords(form, "cpp", { [reading.name]: "{body}" }).replace(/;?$/, ";");
  }),
};

const IDENTIFIER: [RegExp, string] = [/^[A-Za-z_]\w*$/, "an identifier"];

export const BODY_NAME: Convention<Hook> = {
  key: "handler.body_name",
  meaning: "The name of the parsed body.",
  fallback: "Body",
  shape: IDENTIFIER,
  observe: inHandler(({ code, range }) => code.matches(/\w+(?=->(?:(?:Try)?Get|Has)\w*Field)/g, range)[0]?.text),
};

export const QUERY_MEMBER: Convention<Hook> = {
  key: "handler.query_member",
  meaning: "The request's member that holds the query.",
  fallback: "QueryParams",
  shape: IDENTIFIER,
  observe: inHandler(({ code, range }) => code.matches(/\bQueryParam(?:eter)?s\b/g, range)[0]?.text),
};

function localName(ofBools: boolean): ConventionWithDefault<Hook> {
  const isCandidate = ({ type }: Declaration): boolean => !/Json/.test(type) && /\bbool\b/.test(type) === ofBools;
  return {
    key: ofBools ? "handler.bool_local" : "handler.local",
    meaning: ofBools ? "The same for a bool." : "The name of a parameter's local.",
    fallback: ofBools ? "b{KeyName}" : "{KeyName}",
    slots: ["key"],
    observe: inHandler(({ hook, range, locals }) => {
      const candidates = locals.filter((it) => contains(range, it) && isCandidate(it));
      const rules = parametersOf(hook)
        .filter(({ shape }) => (shape.kind === "leaf" && shape.type === "bool") === ofBools)
        .map(({ name }) => candidates.flatMap((local) => rulesFor(local.name, "key", name)));
      return commonRulesLike(/^\w{0,3}\{[^}]*\}_?$/, rules);
    }),
  };
}

export const LOCAL = localName(false);
export const BOOL_LOCAL = localName(true);
