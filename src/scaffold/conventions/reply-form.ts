// How a project's handlers reply: failures, their messages, and replies with fields.
import type { Statement } from "../../analyzers/facts.js";
import { parametersOf } from "../../inventory/parameters.js";
import type { Hook } from "../../inventory/types.js";
import { bodiesOf } from "../statements.js";
import { contains, type TextEdit } from "../text/code.js";
import type { Convention, ConventionWithDefault } from "./convention.js";
import { type HandlerExample, inHandler, statementsForm } from "./handler-form.js";
import { bodyReading } from "./request-form.js";

const SENDS_FAILURE =
  /CreateSimpleResponse\(\s*false\b|Response::Error\(|Codes::(?:BadRequest|NotFound|ServerError)\b/g;
const STATUS = /(?<=EHttpServerResponseCodes::)\w+|\b[45]\d\d\b/g;
const JSON_MESSAGE = /^(\{.*\\"(?:error|message|reason)\\":\s*\\")([^\\]*)(\\".*\})$/i;

interface FailureBranch {
  /** The `if` that leads to it, up to its body. */
  test: string;
  message: string;
  form: string;
}

/** Finds a failure's message: a whole literal, a string inside a JSON literal, or a `Printf` call. */
function messageIn(run: Statement[], { code, hook }: HandlerExample): (TextEdit & { value: string }) | undefined {
  const literals = run.flatMap((statement) => code.literalsIn(statement));
  const whole = literals.findLast(({ value }) => hook.endpoint.behaviour?.failures.includes(value));
  const fails = run.some((statement) => code.matches(SENDS_FAILURE, statement).length > 0);
  const [printf] = run.flatMap((statement) => code.matches(/\bFString::Printf(?=\s*\()/g, statement));
  const end = printf && code.bracketFrom(printf.end, "(")?.end;
  const formatted = printf && end && code.literalsIn({ start: printf.start, end })[0];
  if ((whole || fails) && formatted && !formatted.value.startsWith("{"))
    return { start: printf.start, end, value: "", text: 'TEXT("{message}")' };
  if (whole) return { ...whole, text: '"{message}"' };
  for (const literal of fails && !printf ? literals : []) {
    const [, before, value = "", after] = JSON_MESSAGE.exec(literal.value) ?? [];
    if (before) return { ...literal, value, text: `"${before}{message}${after}"` };
  }
  return undefined;
}

/** Each run of statements that sends a failure with a literal message and returns. */
function failureBranchesOf(handler: HandlerExample, statements = handler.body, test = ""): FailureBranch[] {
  const { code } = handler;
  const inner = statements.flatMap((statement) =>
    bodiesOf(statement).flatMap((body) =>
      failureBranchesOf(handler, body, code.text.slice(statement.start, body[0]?.start)),
    ),
  );
  const last = statements.at(-1);
  const plain = statements.slice(statements.findLastIndex((statement) => bodiesOf(statement).length > 0) + 1);
  const run = plain.filter((statement) => !/^UE_C?LOG/.test(code.at(statement)));
  const literals = run.flatMap((statement) => code.literalsIn(statement));
  const message = messageIn(run, handler);
  if (last?.kind !== "return" || /\bfalse;$/.test(code.at(last)) || !message) return inner;
  const statuses = run.flatMap((statement) => code.matches(STATUS, statement));
  const codes = statuses.length === 0 ? [] : literals.filter(({ value }) => /^[\w.-]+$/.test(value));
  const edits: TextEdit[] = [
    message,
    ...statuses.map((it) => ({ ...it, text: /^\d/.test(it.text) ? "{status_number}" : "{status}" })),
    ...codes
      .filter((it) => !contains(message, it))
      .map((it) => ({ ...it, text: `"${it.value.replace(/[^.]*$/, "{code}")}"` })),
  ];
  const from = run.findIndex((statement) => contains(statement, message));
  const form = statementsForm(handler, run.slice(from), edits) ?? statementsForm(handler, run, edits);
  return form?.includes("{callback}") ? [...inner, { test, message: message.value, form }] : inner;
}

export const FAILURE: Convention<Hook> = {
  key: "handler.failure",
  meaning: "How a failure is sent, up to the return.",
  slots: ["callback", "request?", "message", "status?", "status_number?", "code?"],
  observe: inHandler((handler) => failureBranchesOf(handler)[0]?.form),
};

export const BAD_BODY_MESSAGE: Convention<Hook> = {
  key: "handler.bad_body_message",
  meaning: "The message for a body that is not a JSON object.",
  fallback: "The body is not a JSON object",
  slots: [],
  observe: inHandler((handler) => {
    const body = bodyReading(handler)?.name;
    // The body is null, or the call that fills it failed.
    const isBad = new RegExp(`^!(${body}(\\.IsValid\\(\\))?|[\\w:]+\\(.*,${body}\\))$`);
    const conditionsOf = (test: string): string[] => test.replace(/\s|^if\s*\(|\)\s*\{?\s*$/g, "").split("||");
    return failureBranchesOf(handler).find(
      ({ test, message }) => message && !message.includes("\\") && conditionsOf(test).every((it) => isBad.test(it)),
    )?.message;
  }),
};

export const MISSING_MESSAGE: ConventionWithDefault<Hook> = {
  key: "handler.missing_message",
  meaning: "The message for a required parameter that is absent or has the wrong type.",
  fallback: "{key} is missing or has the wrong type",
  slots: ["key"],
  observe: inHandler((handler) => {
    const keys = parametersOf(handler.hook).map(({ name }) => name);
    for (const { test, message } of failureBranchesOf(handler)) {
      const words = message.split(/(\w+)/);
      const [key, other] = keys.filter((name) => words.includes(name));
      const isAbsence = /![\w.>-]*(TryGet|Has|Contains)/.test(test) || /missing|required|not found in/i.test(message);
      const isSpecific = /\b(string|number|int|integer|bool|array|object|float|positive|empty)\b|\\/i.test(message);
      if (key && !other && isAbsence && !isSpecific) return words.map((it) => (it === key ? "{key}" : it)).join("");
    }
    return null;
  }),
};

export const REPLY: Convention<Hook> = {
  key: "handler.reply",
  meaning:
    "How a reply with fields is built and sent: with an FJsonObject or a JSON writer that is declared before {fields}.",
  slots: ["fields", "callback", "request?"],
  observe: inHandler((handler) => {
    const { body, code } = handler;
    const lastField = code.matches(/\w+(?=->(?:Set\w+Field|Write(?:Value|ArrayEnd))\()/g, handler.range).at(-1);
    const builder = body.find((it) => it.kind === "declare" && it.name === lastField?.text);
    const fields = body.find((statement) => lastField && contains(statement, lastField));
    if (!builder || !fields || body.at(-1)?.kind !== "return") return null;
    const words = code.wordsIn(builder);
    const start = body.find((statement) => code.at(statement).endsWith("->WriteObjectStart();"));
    const opening = [...body.filter((it) => it.kind === "declare" && words.has(it.name)), ...(start ? [start] : [])];
    const closing = body.slice(body.indexOf(fields) + 1);
    const closes = closing.flatMap((it) => code.at(it).match(/Write(Object|Array)End/g) ?? []).join();
    if (closes !== (start ? "WriteObjectEnd" : "") || !/Writer|FJsonObject/.test(code.at(builder))) return null;

    return statementsForm(handler, [...opening, fields, ...closing], [{ ...fields, text: "{fields}" }]);
  }),
};
