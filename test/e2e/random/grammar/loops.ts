// Loops. Each has its own array or count, which the test sets to 0, 1 and 2 rounds.
import type { Json } from "../inputs.js";
import { block, type Draft, isShallow, type Lines, nested, type Production, type Scope, text } from "./draft.js";
import { answer, earlyExit, refusal, someOutcome } from "./flow.js";
import { canReadBody } from "./reads.js";
import { BOOL, condition, gameState, INTEGER, keyOf, type ScalarType, STRING } from "./values.js";

/** Puts the lines of one round into the loop. */
type Loop = (round: Lines) => Lines;

/** Adds an array to the inputs, with every sequence of up to two samples. Returns its key as C++. */
function arrayKey(scope: Scope, draft: Draft, name: string, samples: Json[]): string {
  const pairs = samples.flatMap((first) => samples.map((second) => [first, second]));
  const values = [undefined, [], ...samples.map((sample) => [sample]), ...pairs];
  draft.addInput({ source: "body", key: keyOf(name), parent: scope.body ?? undefined, type: "array", values });
  return text(keyOf(name));
}

function element(scope: Scope, draft: Draft, type: ScalarType): string {
  const name = draft.name("Item");
  scope.variables.push({ name, type, isTestable: true });
  return name;
}

function counted(draft: Draft, count: string): Loop {
  const index = draft.name("Index");
  return (round) => block(`for (int32 ${index} = 0; ${index} < ${count}; ++${index})`, round);
}

/** Each is given the scope inside the loop, and adds the element to it. */
export const LOOP_HEADS: Production<Loop>[] = [
  {
    name: "loop: over GetArrayField",
    fits: canReadBody,
    write(scope, draft) {
      const key = arrayKey(scope, draft, draft.name("Items"), STRING.samples);
      const item = element(scope, draft, STRING);
      const head = `for (const TSharedPtr<FJsonValue>& ${item}Value : Body->GetArrayField(${key}))`;
      return (round) => block(head, [`const FString ${item} = ${item}Value->AsString();`, ...round]);
    },
  },
  {
    name: "loop: over TryGetArrayField of objects",
    fits: canReadBody,
    write(scope, draft) {
      const items = draft.name("Items");
      const key = arrayKey(
        scope,
        draft,
        items,
        INTEGER.samples.map((id) => ({ id })),
      );
      const item = element(scope, draft, INTEGER);
      const read = `const int32 ${item} = ${item}Value->AsObject()->GetIntegerField(${text("id")});`;
      return (round) => [
        `const TArray<TSharedPtr<FJsonValue>>* ${items} = nullptr;`,
        ...block(
          `if (Body->TryGetArrayField(${key}, ${items}))`,
          block(`for (const TSharedPtr<FJsonValue>& ${item}Value : *${items})`, [read, ...round]),
        ),
      ];
    },
  },
  {
    name: "loop: by index over TryGetStringArrayField",
    fits: canReadBody,
    write(scope, draft) {
      const [items, index] = [draft.name("Items"), draft.name("Index")];
      const key = arrayKey(scope, draft, items, STRING.samples);
      const item = element(scope, draft, STRING);
      return (round) => [
        `TArray<FString> ${items};`,
        `Body->TryGetStringArrayField(${key}, ${items});`,
        ...block(`for (int32 ${index} = 0; ${index} < ${items}.Num(); ++${index})`, [
          `const FString& ${item} = ${items}[${index}];`,
          ...round,
        ]),
      ];
    },
  },
  { name: "loop: counted to a literal", weight: 0.3, write: (_, draft) => counted(draft, "2") },
  {
    name: "loop: counted to game state",
    weight: 0.6,
    // Two loops to the same count would be related by arithmetic.
    fits: (_, { inputs }) => !inputs.some(({ key }) => key === "CountPlayers"),
    write: (_, draft) => counted(draft, gameState(draft, "CountPlayers", [0, 1, 2])),
  },
];

/** A loop whose round is given a test: that of the element, if there is one. */
export function loop(scope: Scope, draft: Draft, round: (inner: Scope, test: string) => Lines): Lines {
  const inner = nested(scope, { inLoop: true });
  const wrap = draft.expand(LOOP_HEADS, inner);
  const [item] = inner.variables.slice(scope.variables.length);
  return wrap(round(inner, item ? item.type.test(item.name) : condition(inner, draft)));
}

export const canLoop = (scope: Scope): boolean => isShallow(scope) && !scope.inLoop;

export const LOOP_STEPS: Production[] = [
  {
    name: "loop: refusal inside",
    fits: canLoop,
    write: (scope, draft) => loop(scope, draft, (inner, test) => block(`if (${test})`, refusal(inner, draft))),
  },
  {
    name: "loop: continue, or reply and return",
    fits: canLoop,
    write: (scope, draft) =>
      loop(scope, draft, (inner, test) => [
        ...block(`if (${test})`, ["continue;"]),
        ...earlyExit(inner, draft, someOutcome(draft)),
      ]),
  },
  {
    name: "loop: search with break",
    fits: canLoop,
    write(scope, draft) {
      const name = draft.name("Found");
      const lines = loop(scope, draft, (_, test) => block(`if (${test})`, [`${name} = true;`, "break;"]));
      scope.variables.push({ name, type: BOOL, isTestable: true });
      return [`bool ${name} = false;`, ...lines];
    },
  },
];

export const LOOP_ANSWERS: Production[] = [
  {
    name: "loop: reply and break",
    weight: 2,
    fits: canLoop,
    write(scope, draft, outcome) {
      const flag = draft.name("Answered");
      const round = (inner: Scope, test: string): Lines =>
        block(`if (${test})`, [
          ...answer(nested(inner), draft, outcome),
          `${flag} = true;`,
          ...(draft.slips("slip: no break") ? [] : ["break;"]),
        ]);
      return [
        `bool ${flag} = false;`,
        ...loop(scope, draft, round),
        ...block(`if (!${flag})`, answer(nested(scope), draft, someOutcome(draft))),
      ];
    },
  },
];
