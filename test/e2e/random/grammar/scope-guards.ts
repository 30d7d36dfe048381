// Replies that are sent when a block ends.
import {
  block,
  type Draft,
  isShallow,
  type Lines,
  nested,
  type Outcome,
  type Production,
  type Scope,
} from "./draft.js";
import { answer, body, leave, someOutcome } from "./flow.js";
import { canLoop, loop } from "./loops.js";
import { errorResponse, failureMessage, reply, response } from "./replies.js";
import { condition } from "./values.js";

/** The lines that set a guard up, and how the code after them answers. */
type Guard = (scope: Scope, draft: Draft) => [Lines, NonNullable<Scope["answerUnderGuard"]>];

const onScopeExit = (lines: Lines): Lines => block("ON_SCOPE_EXIT", lines, ";");

/** The guard always replies, so an answer only tells it what with. */
function instructing(draft: Draft, instruct: (scope: Scope, outcome: Outcome) => Lines) {
  return (scope: Scope, outcome: Outcome): Lines => {
    const lines = instruct(scope, outcome);
    const extra = `${scope.callback}(FHttpServerResponse::Ok());`;
    return draft.slips("slip: reply beside a guard") ? [...lines, extra] : lines;
  };
}

/** The guard sends a failure, unless the code answers by itself and dismisses it. */
function dismissing(draft: Draft, dismiss: string) {
  return (scope: Scope, outcome: Outcome): Lines => {
    if (outcome === "failure" && draft.dice.chance(0.5)) return [];
    const lines = answer({ ...scope, answerUnderGuard: null }, draft, outcome);
    return draft.slips("slip: guard not dismissed") ? lines : [...lines, dismiss];
  };
}

const GUARDS: Record<string, Guard> = {
  "ON_SCOPE_EXIT reads variables that are set later": (scope, draft) => {
    const [succeeded, problem] = [draft.name("Succeeded"), draft.name("Message")];
    const lines = [
      `bool ${succeeded} = false;`,
      `FString ${problem} = ${failureMessage(draft)};`,
      ...onScopeExit([
        ...block(`if (${succeeded})`, reply(scope, draft, "success")),
        ...block("else", [`${scope.callback}(${errorResponse(draft, problem)});`]),
      ]),
    ];
    const instruct = (_: Scope, outcome: Outcome): Lines => [
      outcome === "success" ? `${succeeded} = true;` : `${problem} = ${failureMessage(draft)};`,
    ];
    return [lines, instructing(draft, instruct)];
  },
  "ON_SCOPE_EXIT sends a response that is set later": (scope, draft) => {
    const name = draft.name("Result");
    const lines = [
      `TUniquePtr<FHttpServerResponse> ${name} = ${errorResponse(draft)};`,
      ...onScopeExit([`${scope.callback}(MoveTemp(${name}));`]),
    ];
    const instruct = (inner: Scope, outcome: Outcome): Lines => {
      const { setUp, expression } = response(inner, draft, outcome);
      return [...setUp, `${name} = ${expression};`];
    };
    return [lines, instructing(draft, instruct)];
  },
  "ON_SCOPE_EXIT replies unless a flag is set": (scope, draft) => {
    const flag = draft.name("Replied");
    const lines = [`bool ${flag} = false;`, ...onScopeExit(block(`if (!${flag})`, reply(scope, draft, "failure")))];
    return [lines, dismissing(draft, `${flag} = true;`)];
  },
  "destructor replies unless dismissed": (scope, draft) => {
    const [type, name] = [draft.globalName("FReplyGuard"), draft.name("Guard")];
    const members = [
      `explicit ${type}(const FHttpResultCallback& InCallback) : Callback(InCallback) {}`,
      ...block(`~${type}()`, block("if (!bDismissed)", [`Callback(${errorResponse(draft)});`])),
      "void Dismiss() { bDismissed = true; }",
      `${draft.dice.pick(["const FHttpResultCallback&", "FHttpResultCallback"])} Callback;`,
      "bool bDismissed = false;",
    ];
    draft.definitions.push(block(`struct ${type}`, members, ";"));
    return [[`${type} ${name}(${scope.callback});`], dismissing(draft, `${name}.Dismiss();`)];
  },
};

const canGuard = (scope: Scope): boolean => isShallow(scope) && !scope.answerUnderGuard;

export const GUARD_ENDINGS = Object.entries(GUARDS).map(
  ([name, guard]): Production => ({
    name: `guard: ${name}`,
    weight: 0.8,
    fits: canGuard,
    write(scope, draft, outcome) {
      const [lines, answerUnderGuard] = guard(scope, draft);
      return [...lines, ...body({ ...scope, answerUnderGuard }, draft, outcome)];
    },
  }),
);

export const GUARD_ANSWERS: Production[] = [
  {
    name: "guard: in a nested block",
    fits: canGuard,
    write(scope, draft, outcome) {
      const inner = nested(scope);
      const [lines, answerUnderGuard] = draft.dice.pick(Object.values(GUARDS))(inner, draft);
      const test = condition(inner, draft);
      return block("", [...lines, ...block(`if (${test})`, answerUnderGuard(nested(inner), outcome))]);
    },
  },
];

export const GUARD_STEPS: Production[] = [
  {
    name: "guard: in a loop",
    fits: (scope) => canGuard(scope) && canLoop(scope),
    write: (scope, draft) =>
      loop(scope, draft, (inner, test) => {
        const flag = draft.name("Stopped");
        const guard = onScopeExit(block(`if (${flag})`, reply(inner, draft, someOutcome(draft))));
        const last = leave(inner, draft);
        const stop = [`${flag} = true;`, draft.slips("slip: guard in a loop that goes on") ? "continue;" : last];
        return [`bool ${flag} = false;`, ...guard, ...block(`if (${test})`, stop)];
      }),
  },
];
