// Turns values into conditions: truth, emptiness and comparison.
import type { Scalar } from "../../analyzers/facts.js";
import { typeName } from "../symbols/type-names.js";
import {
  ALWAYS,
  and,
  type Condition,
  implies,
  isLargerThan,
  NEVER,
  newAtom,
  not,
  or,
  overlap,
  type Predicate,
} from "../values/conditions.js";
import {
  FROM_INPUT,
  FROM_RAW_INPUT,
  type InputValue,
  type Literal,
  literal,
  textOf,
  type Unknown,
  type Value,
} from "../values/values.js";
import { under } from "./guarded-values.js";
import { callOperator } from "./overloaded-operators.js";
import type { Run } from "./run.js";

const decided = (holds: boolean): Condition => (holds ? ALWAYS : NEVER);

function across(value: Value, run: Run, test: (value: Value) => Condition): Condition {
  if (value.kind !== "choice") return test(value);
  let holds = NEVER;
  for (const { when, value: option } of value.options) {
    if (overlap(run.path, when))
      holds = or(
        holds,
        and(
          when,
          under(when, run, () => test(option)),
        ),
      );
  }
  return holds;
}

/** The same test of the same value always gives the same atom. */
function atomFor(
  value: Unknown | InputValue,
  operator: Predicate["operator"],
  constant: Scalar,
  run: Run,
  other?: Value,
): Condition {
  const against = other ? ` against ${textOf(other)}` : "";
  const key = `${operator}${constant}${against}`;
  value.tests ??= new Map();
  let atom = value.tests.get(key);
  if (!atom) {
    const fromInput = [value, other].some(
      (side) => side?.kind === "input" || (side?.kind === "unknown" && side.origin & (FROM_INPUT | FROM_RAW_INPUT)),
    );
    const beside = value.kind === "input" ? value.input.present : run.beside;
    const minimum = value.kind === "unknown" && !other ? value.minimum : undefined;
    // `Contains` and `Find` test the same thing.
    const subject = textOf(value).replace(/\.Contains(?=\([^()]*\)$)/, ".Find") + against;
    const hidden = value.kind === "unknown" && run.assignedMembers.has(value.text);
    atom = newAtom({ predicate: { subject, operator, constant, minimum }, fromInput, hidden }, beside);
    // The other side may change, so a repeated test gets a new atom with the same predicate.
    if (!other) value.tests.set(key, atom);
    if (
      value.kind === "input" &&
      operator === "==" &&
      typeof constant === "string" &&
      typeName(value.type).leaf === "string"
    )
      value.input.comparisons.push({ text: constant, holds: atom });
  }
  return atom;
}

export const isTested = (value: Unknown): boolean => value.tests?.has("truthynull") ?? false;

export function aboveZero(value: Unknown): Unknown {
  value.minimum = 1;
  value.tests = new Map([
    ["truthynull", ALWAYS],
    [">0", ALWAYS],
    ["<1", NEVER],
    ["<0", NEVER],
  ]);
  return value;
}

export function truth(value: Value, run: Run): Condition {
  return across(value, run, (option) => {
    switch (option.kind) {
      case "flag":
        return option.when;
      case "literal":
        return decided(option.value !== null && option.value !== false && option.value !== 0);
      case "unknown":
        if (option.isBlank) return NEVER;
        if (option.fields && !typeName(option.type ?? "").pointer) {
          const converted = callOperator(" bool", [option], run);
          if (converted) return truth(converted, run);
        }
        // A pointer to an enumerator in a table.
        if (run.isProbing && option.symbol && typeName(option.type ?? "").pointer) return ALWAYS;
        return option.fields && typeName(option.type ?? "").pointer ? ALWAYS : atomFor(option, "truthy", null, run);
      case "input": {
        const { leaf, pointer } = typeName(option.type);
        return leaf && leaf !== "string" && !pointer
          ? and(option.input.present, atomFor(option, "truthy", null, run))
          : option.input.present;
      }
      case "jsonLeaf":
        return option.type === "bool" ? truth(option.value, run) : ALWAYS;
      default:
        return ALWAYS;
    }
  });
}

/** Marks the test of whether the object of a weak pointer still exists. */
export function markWeak(object: Value, run: Run): void {
  const atom = run.tracksEffects && object.kind === "unknown" ? truth(object, run).atom : null;
  if (atom) atom.isWeakPointer = true;
}

/** The condition for a branch. */
export function decide(value: Value, run: Run): Condition {
  const condition = truth(value, run);
  const isTooLarge =
    Number.isFinite(run.maxConditionSize) && condition.atom && isLargerThan(condition, run.maxConditionSize);
  return isTooLarge ? newAtom({ fromInput: true }) : condition;
}

export function isEmpty(value: Value, run: Run): Condition {
  return across(value, run, (option) => {
    const items = option.kind === "list" ? option.items : option.kind === "dictionary" ? option.entries : null;
    if (option.kind === "jsonText") return NEVER;
    if (option.kind === "unknown" && option.element) return newAtom({ assumed: false });
    if (option.kind === "unknown" && typeName(option.type ?? "").leaf !== "string") {
      // A container may be filled between two tests, so each gets a new atom.
      return and(run.models.whereMayBeEmpty(option, run), atomFor({ ...option, tests: null }, "==", "", run));
    }
    if (!items) return compare("==", option, literal(""), run);
    const none = not(items.reduceRight((some, item) => or(some, item.when), NEVER));
    if ("open" in option && option.open) return and(none, newAtom());
    // Only one iteration was evaluated, and another may have added an item.
    return option.kind === "list" && option.repeats ? and(none, newAtom({ assumed: true })) : none;
  });
}

export function compare(operator: string, left: Value, right: Value, run: Run): Condition {
  if (operator === "!=") return not(compare("==", left, right, run));
  if (operator === "<=") return not(compare(">", left, right, run));
  if (operator === ">=") return not(compare("<", left, right, run));
  const strict = operator as "==" | "<" | ">";
  return across(left, run, (a) => across(right, run, (b) => compareOne(strict, a, b, run)));
}

const MIRRORED = { "==": "==", "<": ">", ">": "<" } as const;
const isConstant = (value: Value): boolean =>
  value.kind === "literal" || (value.kind === "unknown" && value.symbol === true);

const isBareName = (value: Value): boolean => value.kind === "unknown" && /^\w+$/.test(value.text);

function compareOne(operator: "==" | "<" | ">", left: Value, right: Value, run: Run): Condition {
  if (left.kind === "literal" && right.kind === "literal") return compareLiterals(operator, left, right, run);
  if (left.kind === "literal" || (isConstant(left) && !isConstant(right)))
    return compareOne(MIRRORED[operator], right, left, run);
  const [constant, other] = [left, right].sort((a, b) => Number("enumerator" in b) - Number("enumerator" in a)) as [
    Value,
    Value,
  ];
  if (operator === "==" && constant.kind === "unknown" && constant.enumerator && other.kind === "unknown") {
    const named = constant.enumerator.entries.find(({ name }) => name === other.text.replace(/^.*:/, ""));
    if (named || other.symbol) return decided(named === constant.enumerator.entry);
  }
  if (right.kind === "literal" && operator === "==" && typeof right.value !== "string") {
    if (right.value === true) return truth(left, run);
    if (!right.value) return not(truth(left, run));
  }
  if (left.kind !== "unknown" && left.kind !== "input") return newAtom({}, run.beside);
  if (right.kind === "unknown" && right.symbol && operator === "==") {
    const family = (symbol: Unknown): string => symbol.text.slice(0, symbol.text.lastIndexOf(":"));
    if (left.kind === "unknown" && left.symbol && /^E[A-Z]/.test(left.text) && family(left) === family(right))
      return decided(left.text === right.text);
    return atomFor(left, "==", right.text, run);
  }
  // One bare name on both sides is most likely a constant, such as an enumerator of a plain enum.
  if (operator === "==" && isBareName(left) && textOf(left) === textOf(right)) return newAtom({ assumed: true });
  if (right.kind !== "literal") {
    // Normalised to `left - right` against zero, so that `a < b` and `b > a` are one predicate.
    const swap = (right.kind === "unknown" || right.kind === "input") && textOf(right) < textOf(left);
    return swap ? atomFor(right, MIRRORED[operator], 0, run, left) : atomFor(left, operator, 0, run, right);
  }
  if (left.kind === "unknown") {
    const hasText = right.value === "" && /[\t-\uffff]/.test(left.template ?? "");
    const possible = operator === "==" && right.value === "" ? run.models.whereMayBeEmpty(left, run) : ALWAYS;
    return hasText ? NEVER : and(possible, atomFor(left, operator, right.value, run));
  }
  // A getter gives an empty string or zero for a key that is absent.
  const { present } = left.input;
  const atom = atomFor(left, operator, right.value, run);
  if (implies(run.path, present)) return atom;
  const absent = compareLiterals(operator, literal(typeof right.value === "string" ? "" : 0), right, run);
  return or(and(present, atom), and(not(present), absent));
}

function compareLiterals(operator: "==" | "<" | ">", left: Literal, right: Literal, run: Run): Condition {
  // `FString` and `FName` compare without regard to case.
  const plain = (value: Scalar): string | number =>
    typeof value !== "string" ? Number(value) : run.symbols.language === "cpp" ? value.toLowerCase() : value;
  const a = plain(left.value);
  const b = plain(right.value);
  return decided(operator === "==" ? a === b : operator === "<" ? a < b : a > b);
}
