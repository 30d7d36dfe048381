// The core of the grammar. Each part replies once on every path, unless a slip is planted in it.
//
//   body   = step* ending
//   step   = code that goes on without a reply, or answers and leaves
//   ending = code that answers and leaves
//   answer = code that replies, now or later, and goes on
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
import { reply } from "./replies.js";
import { BOOL, condition, literal, SCALARS } from "./values.js";

export function steps(scope: Scope, draft: Draft): Lines {
  const count = draft.dice.below(scope.depth === 0 ? 4 : 2);
  return Array.from({ length: count }).flatMap(() => draft.expand(draft.grammar.steps, scope));
}

export function body(scope: Scope, draft: Draft, outcome: Outcome): Lines {
  return [...steps(scope, draft), ...draft.expand(draft.grammar.endings, scope, outcome)];
}

export function answer(scope: Scope, draft: Draft, outcome: Outcome): Lines {
  return scope.answerUnderGuard?.(scope, outcome) ?? draft.expand(draft.grammar.answers, scope, outcome);
}

export function leave(scope: Scope, draft: Draft): string {
  if (scope.returnsHandled && draft.slips("slip: false after the reply")) return "return false;";
  if (scope.isTicker && draft.slips("slip: ticker goes on")) return "return true;";
  return scope.leave;
}

/** Answers and leaves from the middle of a function. With `mustLeave`, no slip removes the return. */
export function earlyExit(scope: Scope, draft: Draft, outcome: Outcome, { mustLeave = false } = {}): Lines {
  const lines = answer(scope, draft, outcome);
  const last = leave(scope, draft);
  return !mustLeave && draft.slips("slip: no return") ? lines : [...lines, last];
}

/** A failure reply, or false with no reply. */
export function refusal(scope: Scope, draft: Draft, options?: { mustLeave: boolean }): Lines {
  const declines = scope.returnsHandled && !scope.answerUnderGuard && draft.dice.chance(0.25);
  // A refusal is short, so it is written as if it were deeply nested.
  return declines ? ["return false;"] : earlyExit({ ...scope, depth: Infinity }, draft, "failure", options);
}

export const someOutcome = ({ dice }: Draft): Outcome => (dice.chance(0.3) ? "success" : "failure");

export const FLOW_STEPS: Production[] = [
  {
    name: "branch: refusal",
    weight: 2,
    write: (scope, draft) => block(`if (${condition(scope, draft)})`, refusal(nested(scope), draft)),
  },
  {
    name: "branch: early return",
    weight: 2,
    fits: isShallow,
    write(scope, draft) {
      const [test, inner] = [condition(scope, draft), nested(scope)];
      return block(`if (${test})`, [...steps(inner, draft), ...earlyExit(inner, draft, someOutcome(draft))]);
    },
  },
  {
    name: "branch: steps on one side",
    fits: isShallow,
    write: (scope, draft) => block(`if (${condition(scope, draft)})`, draft.expand(draft.grammar.steps, nested(scope))),
  },
  {
    name: "branch: condition kept in a variable",
    write(scope, draft) {
      const name = draft.name("Holds");
      const lines = [`const bool ${name} = ${condition(scope, draft)};`];
      scope.variables.push({ name, type: BOOL, isTestable: true });
      return lines;
    },
  },
  {
    name: "branch: assignment",
    write(scope, draft) {
      const type = draft.dice.pick(SCALARS);
      const name = draft.name(type.stem);
      const [before, after] = type.samples.map(literal);
      const lines = [
        `${type.cpp} ${name} = ${before};`,
        ...block(`if (${condition(scope, draft)})`, [`${name} = ${after};`]),
      ];
      scope.variables.push({ name, type, isTestable: true });
      return lines;
    },
  },
];

export const FLOW_ENDINGS: Production[] = [
  {
    name: "ending: answer",
    weight: 10,
    write: (scope, draft, outcome) => [...answer(scope, draft, outcome), leave(scope, draft)],
  },
  {
    name: "ending: if and else",
    weight: 2,
    fits: isShallow,
    write: (scope, draft, outcome) => [
      ...block(`if (${condition(scope, draft)})`, body(nested(scope), draft, outcome)),
      ...block("else", body(nested(scope), draft, someOutcome(draft))),
    ],
  },
];

export const FLOW_ANSWERS: Production[] = [
  { name: "answer: reply", weight: 14, write: reply },
  {
    name: "answer: if and else",
    weight: 2,
    fits: isShallow,
    write(scope, draft, outcome) {
      const first = block(`if (${condition(scope, draft)})`, answer(nested(scope), draft, someOutcome(draft)));
      const second = answer(nested(scope), draft, outcome);
      return [...first, ...(draft.slips("slip: no else") ? second : block("else", second))];
    },
  },
];
