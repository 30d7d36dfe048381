// A handler while it is written, and the types that all productions share.
import type { Dice } from "../dice.js";
import { combinationsOf, type Input } from "../inputs.js";
import type { Variable } from "./values.js";

export type Lines = string[];
export type Outcome = "success" | "failure";

/** What the code at one place may use, and what it must do. A block that declares something works on a copy. */
export interface Scope {
  /** How deeply blocks, helpers and lambdas are nested here. */
  depth: number;
  /** The expression that holds the callback. */
  callback: string;
  /** The statement that leaves the function once the request is answered. */
  leave: string;
  /** Whether the function's result is the handler's, so that false declines. */
  returnsHandled: boolean;
  /** Whether the function runs again if it returns true. */
  isTicker: boolean;
  hasThis: boolean;
  hasRequest: boolean;
  /** The parsed body, if `Body` is in sight. */
  body: Input | null;
  variables: Variable[];
  /** Whether the handler has returned by the time this runs. */
  isLater: boolean;
  inLoop: boolean;
  /** In code that the game could run again, a path with no reply is not a fault, so none may be planted. */
  mustReply: boolean;
  /** Under a scope guard: how to answer so that, with the guard's own reply, there is one in all. */
  answerUnderGuard: ((scope: Scope, outcome: Outcome) => Lines) | null;
}

export interface Production<Result = Lines> {
  /** `group: form`. */
  name: string;
  /** Relative to the others in its table. Default: 1. */
  weight?: number;
  fits?(scope: Scope, draft: Draft): boolean;
  write(scope: Scope, draft: Draft, outcome: Outcome): Result;
}

/** The three tables that `flow.ts` describes. */
export interface Grammar {
  steps: Production[];
  endings: Production[];
  answers: Production[];
  isEnabled(production: string): boolean;
}

/**
 * The mistakes that can be planted, with their weights: high where few handlers have a place for one. The oracles do
 * not use them, as a fault is what happens when the handler runs.
 */
export const SLIPS = {
  "slip: no reply": 3,
  "slip: false after the reply": 1.5,
  "slip: no return": 1,
  "slip: no else": 6,
  "slip: no break": 10,
  "slip: guard not dismissed": 6,
  "slip: reply beside a guard": 6,
  "slip: guard in a loop that goes on": 10,
  "slip: ticker goes on": 20,
};
type Slip = keyof typeof SLIPS;

/** No input is added once there are this many combinations. */
const MAX_COMBINATIONS = 48;

export class Draft {
  readonly inputs: Input[] = [];
  readonly productions = new Set<string>();
  /** Each place where a slip could be planted, in the order of writing. */
  readonly slipSites: Slip[] = [];
  /** What the header has before the class, and in it. */
  readonly types: Lines = [];
  readonly members: Lines = [];
  /** Functions, each before its callers. */
  readonly definitions: Lines[] = [];
  /** The member functions that the test calls after the handler has returned. */
  readonly triggers: string[] = [];
  readonly className: string;
  private names = 0;

  constructor(
    readonly rpc: string,
    readonly dice: Dice,
    readonly grammar: Grammar,
    private readonly plantedSite: number | null,
  ) {
    this.className = `U${rpc}Rpcs`;
  }

  get hasRoomForInput(): boolean {
    return combinationsOf(this.inputs).length < MAX_COMBINATIONS;
  }

  addInput(input: Input): Input {
    this.inputs.push(input);
    return input;
  }

  /** Unique in this handler. */
  name(stem: string): string {
    return `${stem}${++this.names}`;
  }

  /** Unique in the project, as handlers are compiled together. */
  globalName(stem: string): string {
    return `${this.name(stem)}Of${this.rpc}`;
  }

  addMethod(result: string, name: string, parameters: string[], body: Lines): void {
    this.members.push(`${result} ${name}(${parameters.join(", ")});`);
    this.definitions.push(block(`${result} ${this.className}::${name}(${parameters.join(", ")})`, body));
  }

  /** Writes one of the productions that fit. */
  expand<Result>(table: Production<Result>[], scope: Scope, outcome: Outcome = "success"): Result {
    const fitting = table.filter(({ name, fits }) => this.grammar.isEnabled(name) && (fits?.(scope, this) ?? true));
    const production = this.dice.pick(fitting, ({ weight = 1 }) => weight);
    this.productions.add(production.name);
    return production.write(scope, this, outcome);
  }

  /** Whether to make this mistake here. The answer must not change which dice are rolled afterwards. */
  slips(slip: Slip): boolean {
    const isPlanted = this.slipSites.push(slip) - 1 === this.plantedSite;
    if (isPlanted) this.productions.add(slip);
    return isPlanted;
  }
}

export function block(head: string, body: Lines, tail = ""): Lines {
  return [...(head ? [head] : []), "{", ...body.map((line) => `\t${line}`), `}${tail}`];
}

export function nested(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return { ...scope, depth: scope.depth + 1, variables: [...scope.variables], ...changes };
}

/** Productions that nest stop fitting at this depth, which ends the recursion. */
export const isShallow = ({ depth }: Scope): boolean => depth < 2;

export const text = (value: string): string => `TEXT("${value}")`;
