// How a project's handlers read their request, and how they name its parts.
import type { Declaration } from "../../analyzers/facts.js";
import { parametersOf } from "../../inventory/parameters.js";
import { walk } from "../../inventory/symbols/walk.js";
import { commonRules, rulesFor } from "../text/casing.js";
import { contains, type Range, replaceWords } from "../text/code.js";
import { type HandlerExample, handlerConvention, IDENTIFIER, KEY_RULE, statementsForm } from "./handler-example.js";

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
    const fillings: Range[] = isJson ? [local] : [];
    walk(body, (node) => {
      const isGiven = node.kind === "call" && node.args.some((arg) => arg.kind === "name" && arg.name === local.name);
      if (isGiven) fillings.push(node);
    });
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

export const READ_BODY = handlerConvention(
  "read_body",
  "How the body is parsed into a JSON object, which is null for a bad body.",
  "",
  { slots: ["body", "request"], requiredSlots: ["body", "request"] },
  (handler) => {
    const reading = bodyReading(handler);
    const form = reading && statementsForm(handler, reading.ranges);
    return form && replaceWords(form, "cpp", [[reading.name, "{body}"]]).replace(/;?$/, ";");
  },
);

export const BODY_NAME = handlerConvention(
  "body_name",
  "The name of the parsed body.",
  "Body",
  IDENTIFIER,
  ({ code, range }) => code.matches(/\w+(?=->(?:(?:Try)?Get|Has)\w*Field)/g, range)[0]?.text,
);

export const QUERY_MEMBER = handlerConvention(
  "query_member",
  "The request's member that holds the query.",
  "QueryParams",
  IDENTIFIER,
  ({ code, range }) => code.matches(/\bQueryParam(?:eter)?s\b/g, range)[0]?.text,
);

function localRules({ hook, range, locals: all }: HandlerExample, ofBools: boolean): string[] | null {
  const parameters = parametersOf(hook).filter(
    ({ shape }) => (shape.kind === "leaf" && shape.type === "bool") === ofBools,
  );
  const isCandidate = ({ type }: Declaration): boolean => !/Json/.test(type) && /\bbool\b/.test(type) === ofBools;
  const locals = all.filter((it) => contains(range, it) && isCandidate(it));
  const rules = parameters
    .map(({ name }) => locals.flatMap((local) => rulesFor(local.name, "key", name)))
    .map((own) => own.filter((rule) => /^\w{0,3}\{[^}]*\}_?$/.test(rule)))
    .filter((own) => own.length > 0);
  return commonRules(rules);
}

export const LOCAL = handlerConvention("local", "The name of a parameter's local.", "{KeyName}", KEY_RULE, (it) =>
  localRules(it, false),
);
export const BOOL_LOCAL = handlerConvention("bool_local", "The same for a bool.", "b{KeyName}", KEY_RULE, (it) =>
  localRules(it, true),
);
