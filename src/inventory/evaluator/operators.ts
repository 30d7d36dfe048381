import { DEFAULT_TYPE } from "../../analyzers/facts.js";
import { typeName } from "../symbols/type-names.js";
import { not } from "../values/conditions.js";
import { derived, flag, HOLE, type Literal, literal, optionsOf, textOf, typeOf, type Value } from "../values/values.js";
import { isNull, matchesPattern } from "./csharp-conversion.js";
import { choose, distribute } from "./guarded-values.js";
import { compare } from "./predicates.js";
import type { Run } from "./run.js";

const COMPARISON = /^([=!<>]=|[<>])$/;
/** Stops text that doubles in a loop. */
const MAX_STRING_LENGTH = 20_000;
/** Combining every option of one side with every option of the other grows with the number of paths. */
const MAX_COMBINATIONS = 16;
const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

export const leafOf = (value: Value): ReturnType<typeof typeName>["leaf"] => typeName(typeOf(value) ?? "").leaf;

/** A value's part in a string template. */
export function templateOf(value: Value): string {
  if (value.kind === "literal") return String(value.value ?? "");
  return (value.kind === "unknown" && value.template) || HOLE[leafOf(value) ?? "string"];
}

/** Concatenates strings. The result keeps the source site of one of its parts. */
export function concatenate(parts: readonly Value[], run: Run): Value {
  const template = parts.map(templateOf).join("");
  if (template.length > MAX_STRING_LENGTH) return derived(parts, "string");
  if (!parts.every((part) => part.kind === "literal")) {
    const index = parts.findIndex((part) => part.kind === "choice");
    const pairs = parts.reduce((product, part) => product * optionsOf(part).length, 1);
    if (index < 0 || pairs > MAX_COMBINATIONS) return Object.assign(derived(parts, "string"), { template });
    return distribute(parts[index] as Value, run, (option) => concatenate(parts.with(index, option), run));
  }
  const sites = (parts as Literal[]).flatMap(({ site }) => (site?.frame.active ? [site] : []));
  // The last part is usually the name, and an earlier one a shared prefix.
  return { kind: "literal", value: template, site: sites.at(-1) };
}

export function applyOperator(operator: string, left: Value, right: Value, run: Run): Value {
  const ofCsharp = run.symbols.language === "csharp" && applyCsharpOperator(operator, left, right, run);
  if (ofCsharp) return ofCsharp;
  if (COMPARISON.test(operator)) return flag(compare(operator, left, right, run));
  if (operator === ",") return right;
  const modelled = run.models.operator(operator, left, right);
  if (modelled) return modelled;
  const leaves = [leafOf(left), leafOf(right)];
  if (leaves.includes("string") && operator === "+") return concatenate([left, right], run);
  if (leaves.includes("string") && operator === "/") {
    const hasSlash = templateOf(left).endsWith("/") || templateOf(right).startsWith("/");
    return concatenate([left, literal(hasSlash ? "" : "/"), right], run);
  }
  const type = resultType(left, right);
  const compute = ARITHMETIC[operator];
  if (compute && left.kind === "literal" && right.kind === "literal") {
    const exact = compute(Number(left.value), Number(right.value));
    if (Number.isFinite(exact))
      return literal(typeName(type ?? "").leaf === "integer" ? Math.trunc(exact) : exact, type ?? undefined);
  }
  const result = derived([left, right], type, `(${textOf(left)}${operator}${textOf(right)})`);
  result.isTypeAssumed = [left, right].some((side) => side.kind === "unknown" && side.isTypeAssumed);
  return result;
}

function applyCsharpOperator(operator: string, left: Value, right: Value, run: Run): Value | null {
  if (operator === "is") return flag(matchesPattern(left, right, run));
  if (operator === "??") {
    const absent = isNull(left, run);
    return choose([
      { when: not(absent), value: left },
      { when: absent, value: right },
    ]);
  }
  const isWrittenNull = (value: Value): boolean =>
    value.kind === "literal" && value.value === null && value.type !== DEFAULT_TYPE;
  if (!/^[=!]=$/.test(operator) || !(isWrittenNull(left) || isWrittenNull(right))) return null;
  const absent = isNull(isWrittenNull(right) ? left : right, run);
  return flag(operator === "==" ? absent : not(absent));
}

function resultType(left: Value, right: Value): string | null {
  const types = [typeOf(left), typeOf(right)];
  if (types[0] === null || types[1] === null) return null;
  const names = types.map((type) => typeName(type ?? ""));
  if (names.every(({ leaf }) => leaf === "bool")) return "bool";
  if (names.every(({ leaf }) => leaf)) {
    return (
      ["decimal", "double", "float", "long"].find((wide) => names.some(({ name }) => name === wide)) ??
      names[0]?.name.replace(/^(s?byte|u?short)$/, "int") ??
      null
    );
  }
  // A vector keeps its type under arithmetic; other classes may give anything.
  return names.find(({ name }) => /^F(Vector\w*|Rotator|LinearColor|IntPoint)$/.test(name))?.name ?? null;
}
