// The scalar types, and the conditions that handlers test.
import { type Draft, type Production, type Scope, text } from "./draft.js";

export interface ScalarType {
  name: "string" | "integer" | "number" | "bool";
  cpp: string;
  stem: string;
  /** The word in `Set...Field` and `TryGet...Field`. */
  field: string;
  getter: string;
  zero: string;
  /** One value that fails `test`, as `zero` does, and one that passes. A number is never whole. */
  samples: [fails: string | number | boolean, passes: string | number | boolean];
  /** The only test of such a value, so that no two tests are related by arithmetic. */
  test(value: string): string;
  /** Converts an `FString`. */
  parse(value: string): string;
}

export const STRING: ScalarType = {
  name: "string",
  cpp: "FString",
  stem: "Mode",
  field: "String",
  getter: "GetStringField",
  zero: "FString()",
  samples: ["slow", "fast"],
  test: (value) => `${value} == ${text("fast")}`,
  parse: (value) => value,
};
export const INTEGER: ScalarType = {
  name: "integer",
  cpp: "int32",
  stem: "Level",
  field: "Number",
  getter: "GetIntegerField",
  zero: "0",
  samples: [1, 5],
  test: (value) => `${value} > 3`,
  parse: (value) => `FCString::Atoi(*${value})`,
};
const NUMBER: ScalarType = {
  name: "number",
  cpp: "double",
  stem: "Ratio",
  field: "Number",
  getter: "GetNumberField",
  zero: "0.0",
  samples: [0.5, 2.5],
  test: (value) => `${value} >= 1.5`,
  parse: (value) => `FCString::Atod(*${value})`,
};
export const BOOL: ScalarType = {
  name: "bool",
  cpp: "bool",
  stem: "Flag",
  field: "Bool",
  getter: "GetBoolField",
  zero: "false",
  samples: [false, true],
  test: (value) => value,
  parse: (value) => `${value}.ToBool()`,
};
export const SCALARS = [STRING, INTEGER, NUMBER, BOOL];

export interface Variable {
  name: string;
  type: ScalarType;
  /** False when the test cannot choose its value, so that a branch on it would not be covered. */
  isTestable: boolean;
}

export const literal = (value: string | number | boolean): string =>
  typeof value === "string" ? text(value) : String(value);

/** The key that a variable is read from and echoed as. */
export const keyOf = (variable: string): string => variable.toLowerCase();

/** A call of a function in `Game.h`, whose result becomes one of the handler's inputs. */
export function gameState(draft: Draft, key: string, values: (number | boolean)[]): string {
  if (!draft.inputs.some((input) => input.key === key)) draft.addInput({ source: "game", key, type: null, values });
  return `Game::${key}()`;
}

const GAME_FLAGS = ["IsPaused", "HasPawn", "IsInMatch"];

function presence(draft: Draft, source: "body" | "query", { body }: Scope): string {
  const key = keyOf(draft.name("Mark"));
  draft.addInput({
    source,
    key,
    type: null,
    values: [undefined, "x"],
    ...(source === "body" && body && { parent: body }),
  });
  return text(key);
}

const SIMPLE_CONDITIONS: Production<string>[] = [
  {
    name: "condition: value",
    weight: 5,
    fits: ({ variables }) => variables.some(({ isTestable }) => isTestable),
    write({ variables }, { dice }) {
      const { name, type } = dice.pick(variables.filter(({ isTestable }) => isTestable));
      return type.test(name);
    },
  },
  {
    name: "condition: game state",
    weight: 2,
    write: (_, draft) => gameState(draft, draft.dice.pick(GAME_FLAGS), [false, true]),
  },
  {
    name: "condition: key in the body",
    fits: ({ body }, draft) => body !== null && draft.hasRoomForInput,
    write: (scope, draft) => `Body->HasField(${presence(draft, "body", scope)})`,
  },
  {
    name: "condition: key in the query",
    fits: ({ hasRequest }, draft) => hasRequest && draft.hasRoomForInput,
    write: (scope, draft) => `Request.QueryParams.Contains(${presence(draft, "query", scope)})`,
  },
];

const negated = (test: string): string => (test.includes(" ") ? `!(${test})` : `!${test}`);

function simple(scope: Scope, draft: Draft): string {
  const test = draft.expand(SIMPLE_CONDITIONS, scope);
  return draft.dice.chance(0.4) ? negated(test) : test;
}

const CONDITIONS: Production<string>[] = [
  { name: "condition: single", weight: 6, write: simple },
  { name: "condition: and", write: (scope, draft) => `${simple(scope, draft)} && ${simple(scope, draft)}` },
  { name: "condition: or", write: (scope, draft) => `${simple(scope, draft)} || ${simple(scope, draft)}` },
];

export const condition = (scope: Scope, draft: Draft): string => draft.expand(CONDITIONS, scope);

export const CONDITION_PRODUCTIONS = [...SIMPLE_CONDITIONS, ...CONDITIONS];
