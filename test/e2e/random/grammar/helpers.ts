// Functions that a handler passes its callback to, and that reply before they return.
import { block, type Draft, isShallow, type Lines, nested, type Production, type Scope } from "./draft.js";
import { body, refusal, steps } from "./flow.js";
import { condition } from "./values.js";

/** Defines a function with the given body. Returns the lines that must precede a call of it, and that call. */
type Define = (scope: Scope, draft: Draft, result: string, write: (inner: Scope) => Lines) => [Lines, string];

/** A function's scope, its parameters, and the caller's arguments. It is given all that its caller has in sight. */
function signature(scope: Scope, hasThis: boolean) {
  const passed = [
    ...(scope.hasRequest ? [["const FHttpServerRequest&", "Request"]] : []),
    ...(scope.body ? [["const TSharedPtr<FJsonObject>&", "Body"]] : []),
    ...scope.variables.map(({ name, type }) => [type.cpp, name]),
  ];
  return {
    inner: nested(scope, { callback: "Respond", hasThis }),
    parameters: [...passed.map((pair) => pair.join(" ")), "const FHttpResultCallback& Respond"],
    args: [...passed.map(([, name]) => name), scope.callback].join(", "),
  };
}

const KINDS: Record<string, Define> = {
  "free function": (scope, draft, result, write) => {
    const name = draft.globalName("Help");
    const { inner, parameters, args } = signature(scope, false);
    draft.definitions.push(block(`static ${result} ${name}(${parameters.join(", ")})`, write(inner)));
    return [[], `${name}(${args})`];
  },
  member: (scope, draft, result, write) => {
    const name = draft.name("Help");
    const { inner, parameters, args } = signature(scope, true);
    draft.addMethod(result, name, parameters, write(inner));
    return [[], `${name}(${args})`];
  },
  "local lambda": (scope, draft, result, write) => {
    const name = draft.name("Help");
    return [block(`const auto ${name} = [&]() -> ${result}`, write(nested(scope)), ";"), `${name}()`];
  },
};

function forEachKind(role: string, write: (define: Define) => Production["write"], fits?: (scope: Scope) => boolean) {
  return Object.entries(KINDS).map(
    ([kind, define]): Production => ({
      name: `helper: ${kind} that ${role}`,
      weight: 0.7,
      fits: (scope) =>
        isShallow(scope) && !scope.answerUnderGuard && (scope.hasThis || kind !== "member") && (fits?.(scope) ?? true),
      write: write(define),
    }),
  );
}

const leavingBy = (scope: Scope, leave: string): Scope => ({ ...scope, leave, returnsHandled: false, isTicker: false });

export const HELPER_STEPS = forEachKind("replies and returns false, or passes", (define) => (scope, draft) => {
  const [before, call] = define(scope, draft, "bool", (inner) => {
    const checking = leavingBy(inner, "return false;");
    const first = steps(checking, draft);
    return [...first, ...block(`if (${condition(checking, draft)})`, refusal(checking, draft)), "return true;"];
  });
  return [...before, ...block(`if (!${call})`, [scope.leave])];
});

export const HELPER_ENDINGS = forEachKind(
  "gives the handler's result",
  (define) => (scope, draft, outcome) => {
    const [before, call] = define(scope, draft, "bool", (inner) => body(inner, draft, outcome));
    return [...before, `return ${call};`];
  },
  ({ returnsHandled }) => returnsHandled,
);

export const HELPER_ANSWERS = forEachKind("replies", (define) => (scope, draft, outcome) => {
  const [before, call] = define(scope, draft, "void", (inner) => body(leavingBy(inner, "return;"), draft, outcome));
  return [...before, `${call};`];
});
