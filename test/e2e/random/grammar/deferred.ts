// Answers that give a copy of the callback to code that the engine runs later.
import {
  block,
  type Draft,
  isShallow,
  type Lines,
  nested,
  type Outcome,
  type Production,
  type Scope,
  text,
} from "./draft.js";
import { body } from "./flow.js";
import { INTEGER } from "./values.js";

/** The scope of code that runs after the handler has returned, when the request is gone. */
export function later(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return nested(scope, {
    callback: "Callback",
    leave: "return;",
    returnsHandled: false,
    isTicker: false,
    hasRequest: false,
    body: null,
    isLater: true,
    ...changes,
  });
}

function captures({ callback, hasThis, variables }: Scope, draft: Draft): [list: string, callback: string] {
  // A member or any other expression is copied only by a capture that gives it a name.
  const isLocal = /^(OnComplete|Respond|Callback|Copy\d+)$/.test(callback);
  const others = [...(hasThis ? ["this"] : []), ...variables.map(({ name }) => name)];
  const style = isLocal ? draft.dice.pick(["all", "by name", "renamed"]) : "renamed";
  if (style === "all") return ["[=]", callback];
  const copy = style === "renamed" ? draft.name("Copy") : callback;
  return [`[${[...others, copy === callback ? copy : `${copy} = ${callback}`].join(", ")}]`, copy];
}

/** A statement with a lambda in it: `before`, the lambda, then `after`. */
function withLambda(before: string, after: string, parameters = ""): Production["write"] {
  return (scope, draft, outcome) => {
    const [list, callback] = captures(scope, draft);
    return block(`${before}${list}(${parameters})`, body(later(scope, { callback }), draft, outcome), after);
  };
}

/** A continuation of a future of `int32`, whose value the reply echoes. */
function continuation(future: string, method: "Next" | "Then"): Production["write"] {
  return (scope, draft, outcome) => {
    const [list, callback] = captures(scope, draft);
    const name = draft.name("Score");
    const inner = later(scope, { callback });
    inner.variables.push({ name, type: INTEGER, isTestable: false });
    const [parameter, ...first] =
      method === "Next"
        ? [`int32 ${name}`]
        : [`TFuture<int32> ${name}Future`, `const int32 ${name} = ${name}Future.Get();`];
    return block(`${future}.${method}(${list}(${parameter})`, [...first, ...body(inner, draft, outcome)], ");");
  };
}

function ticker(before: string, after: string, first: Lines): Production["write"] {
  return (scope, draft, outcome) => {
    const [list, callback] = captures(scope, draft);
    const lines = body(later(scope, { callback, leave: "return false;", isTicker: true }), draft, outcome);
    return block(`FTSTicker::GetCoreTicker().AddTicker(${before}${list}(float) -> bool`, [...first, ...lines], after);
  };
}

/** The callback and the variables as a delegate's payload. The engine passes each by value. */
function payload({ callback, variables }: Scope) {
  return {
    parameters: ["FHttpResultCallback Callback", ...variables.map(({ name, type }) => `${type.cpp} ${name}`)],
    args: [callback, ...variables.map(({ name }) => name)].join(", "),
  };
}

/** Defines a member function that takes a payload, and returns the arguments that bind a delegate to it. */
export function boundMethod(scope: Scope, draft: Draft, outcome: Outcome, leading: string[] = []): string {
  const name = draft.name("Finish");
  const { parameters, args } = payload(scope);
  draft.addMethod("void", name, [...leading, ...parameters], body(later(scope), draft, outcome));
  return `this, &ThisClass::${name}, ${args}`;
}

const TIMERS = "GetWorld()->GetTimerManager()";

type Forms = Record<string, Production["write"]>;

const ANYWHERE: Forms = {
  AsyncTask: withLambda("AsyncTask(ENamedThreads::GameThread, ", ");"),
  Async: withLambda("Async(EAsyncExecution::TaskGraphMainThread, ", ");"),
  "Next of the game's future": continuation("Game::LoadScore()", "Next"),
  "Then of Async": continuation("Async(EAsyncExecution::ThreadPool, [] { return 7; })", "Then"),
  "Next of a promise": (scope, draft, outcome) => {
    const promise = draft.name("Promise");
    return [
      `const TSharedRef<TPromise<int32>> ${promise} = MakeShared<TPromise<int32>>();`,
      ...continuation(`${promise}->GetFuture()`, "Next")(scope, draft, outcome),
      `AsyncTask(ENamedThreads::GameThread, [${promise}] { ${promise}->SetValue(7); });`,
    ];
  },
  ticker: ticker(`${text("Reply")}, 0.0f, `, ");", []),
  "ticker that waits": ticker(
    "FTickerDelegate::CreateLambda(",
    "));",
    block("if (!Game::HasLoaded())", ["return true;"]),
  ),
};

const IN_MEMBERS: Forms = {
  SetTimerForNextTick: withLambda(`${TIMERS}.SetTimerForNextTick(`, ");"),
  SetTimer: (scope, draft, outcome) => {
    const handle = draft.name("Timer");
    const write = withLambda(`${TIMERS}.SetTimer(${handle}, FTimerDelegate::CreateLambda(`, "), 0.5f, false);");
    return [`FTimerHandle ${handle};`, ...write(scope, draft, outcome)];
  },
  "payload of CreateUObject": (scope, draft, outcome) => [
    `${TIMERS}.SetTimerForNextTick(FTimerDelegate::CreateUObject(${boundMethod(scope, draft, outcome)}));`,
  ],
  "payload of CreateLambda": (scope, draft, outcome) => {
    const { parameters, args } = payload(scope);
    const head = `${TIMERS}.SetTimerForNextTick(FTimerDelegate::CreateLambda([this](${parameters.join(", ")})`;
    return block(head, body(later(scope), draft, outcome), `, ${args}));`);
  },
};

export const DEFERRED_ANSWERS = Object.entries({ ...ANYWHERE, ...IN_MEMBERS }).map(
  ([name, write]): Production => ({
    name: `deferred: ${name}`,
    weight: 0.8,
    fits: (scope) => isShallow(scope) && (scope.hasThis || name in ANYWHERE),
    write,
  }),
);
