// Answers that keep the callback in a member, for another member function to call.
import { boundMethod, later } from "./deferred.js";
import { block, type Draft, isShallow, type Lines, type Outcome, type Production, type Scope } from "./draft.js";
import { answer } from "./flow.js";
import type { Variable } from "./values.js";

interface Storage {
  type: string;
  store: Lines;
  /** The body of the function that replies. */
  trigger: Lines;
}

interface Site {
  member: string;
  scope: Scope;
  draft: Draft;
  outcome: Outcome;
  /** Answers through this expression, with only these variables in sight. */
  answerBy(callback: string, variables?: Variable[]): Lines;
}

const FORMS: Record<string, (site: Site) => Storage> = {
  member: ({ member, scope, answerBy }) => ({
    type: "FHttpResultCallback",
    store: [`${member} = ${scope.callback};`],
    trigger: block(`if (${member})`, [...answerBy(member), `${member} = nullptr;`]),
  }),
  "member that is moved out": ({ member, scope, answerBy }) => ({
    type: "FHttpResultCallback",
    store: [`${member} = ${scope.callback};`],
    trigger: [
      ...block(`if (!${member})`, ["return;"]),
      `const FHttpResultCallback Callback = MoveTemp(${member});`,
      ...answerBy("Callback"),
    ],
  }),
  TOptional: ({ member, scope, answerBy }) => ({
    type: "TOptional<FHttpResultCallback>",
    store: [`${member} = ${scope.callback};`],
    trigger: block(`if (${member}.IsSet())`, [...answerBy(`${member}.GetValue()`), `${member}.Reset();`]),
  }),
  TArray: ({ member, scope, answerBy }) => ({
    type: "TArray<FHttpResultCallback>",
    store: [`${member}.Add(${scope.callback});`],
    trigger: [
      ...block(`for (const FHttpResultCallback& Callback : ${member})`, answerBy("Callback")),
      `${member}.Empty();`,
    ],
  }),
  "TMap with Find": ({ member, scope, answerBy }) => ({
    type: "TMap<int32, FHttpResultCallback>",
    store: [`${member}.Add(1, ${scope.callback});`],
    trigger: block(`if (const FHttpResultCallback* Stored = ${member}.Find(1))`, [
      ...answerBy("(*Stored)"),
      `${member}.Remove(1);`,
    ]),
  }),
  "TMap with RemoveAndCopyValue": ({ member, scope, answerBy }) => ({
    type: "TMap<int32, FHttpResultCallback>",
    store: [`${member}.Add(1, ${scope.callback});`],
    trigger: [
      "FHttpResultCallback Callback;",
      ...block(`if (${member}.RemoveAndCopyValue(1, Callback))`, answerBy("Callback")),
    ],
  }),
  struct: ({ member, scope, draft, answerBy }) => {
    const type = draft.globalName("FJob");
    const { callback, variables } = scope;
    const fields = variables.map((it) => `${it.type.cpp} ${it.name};`);
    draft.types.push(...block(`struct ${type}`, ["FHttpResultCallback Callback;", ...fields], ";"));
    const round = [
      ...variables.map((it) => `const ${it.type.cpp} ${it.name} = Job.${it.name};`),
      ...answerBy("Job.Callback", variables),
    ];
    return {
      type: `TArray<${type}>`,
      store: [`${member}.Add(${type}{${[callback, ...variables.map(({ name }) => name)].join(", ")}});`],
      trigger: [...block(`for (const ${type}& Job : ${member})`, round), `${member}.Reset();`],
    };
  },
  "payload of a member delegate": ({ member, scope, draft, outcome }) => {
    const type = draft.globalName("FOnDone");
    draft.types.push(`DECLARE_DELEGATE_OneParam(${type}, int32);`);
    return {
      type,
      store: [`${member}.BindUObject(${boundMethod({ ...scope, mustReply: true }, draft, outcome, ["int32 Code"])});`],
      trigger: [`${member}.ExecuteIfBound(0);`, `${member}.Unbind();`],
    };
  },
};

export const STORED_ANSWERS = Object.entries(FORMS).map(
  ([name, form]): Production => ({
    name: `stored: ${name}`,
    weight: 0.8,
    // A later round would replace the stored callback, and later code would store it after the trigger has run.
    fits: (scope) => isShallow(scope) && scope.hasThis && !scope.inLoop && !scope.isLater,
    write(scope, draft, outcome) {
      const [member, trigger] = [draft.name("Pending"), draft.name("OnEvent")];
      const answerBy: Site["answerBy"] = (callback, variables = []) =>
        answer(later(scope, { callback, variables: [...variables], mustReply: true }), draft, outcome);
      const storage = form({ member, scope, draft, outcome, answerBy });
      draft.members.push(`${storage.type} ${member};`);
      draft.addMethod("void", trigger, [], storage.trigger);
      draft.triggers.push(trigger);
      return storage.store;
    },
  }),
);
