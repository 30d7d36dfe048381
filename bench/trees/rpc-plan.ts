// What the RPCs of a tree are. The code is written from this plan, and the answers are checked against it.
import { type GameClass, GETTERS, NOUNS, VERBS } from "./game-code.js";
import type { Random } from "./random.js";
import type { TreeShape } from "./shapes.js";

const PARAMETERS = [
  { key: "targetId", type: "string", cpp: "FString", initial: 'TEXT("")', field: "String" },
  { key: "reason", type: "string", cpp: "FString", initial: 'TEXT("test")', field: "String" },
  { key: "amount", type: "int", cpp: "int32", initial: "1", field: "Number" },
  { key: "radius", type: "float", cpp: "double", initial: "500.0", field: "Number" },
  { key: "force", type: "bool", cpp: "bool", initial: "false", field: "Bool" },
] as const;

const REPLIES = ["simple", "simple", "writer", "object", "struct"] as const;
/** One RPC in this many has no wrapper, so that the gate has something to find. */
const UNWRAPPED_EVERY = 50;

export interface PlannedRpc {
  name: string;
  /** The first is required. */
  parameters: (typeof PARAMETERS)[number][];
  reply: (typeof REPLIES)[number];
  fields: (typeof GETTERS)[number][];
  hasUnknownField: boolean;
  game: GameClass;
  action: string;
  /** Its name is a constant in another file, in both languages. */
  isNamedElsewhere: boolean;
  isWrapped: boolean;
}

export interface PlannedClass {
  name: string;
  context: string;
  binding: "delegate" | "lambda";
  rpcs: PlannedRpc[];
}

function planRpc(index: number, games: GameClass[], shape: TreeShape, random: Random): PlannedRpc {
  const reply = shape.unknownReplies ? "writer" : random.pick(REPLIES);
  const game = random.pick(games);
  return {
    name: `${random.pick(VERBS)}${random.pick(NOUNS)}${index}`,
    parameters: random.some(PARAMETERS, random.below(4)),
    reply,
    fields: reply === "simple" ? [] : reply === "struct" ? [...GETTERS] : random.some(GETTERS, 2 + random.below(3)),
    hasUnknownField: shape.unknownReplies ?? false,
    game,
    action: random.pick(game.actions),
    isNamedElsewhere: index % 20 === 7,
    isWrapped: index % UNWRAPPED_EVERY !== UNWRAPPED_EVERY - 1,
  };
}

export function planClasses(shape: TreeShape, games: GameClass[], random: Random): PlannedClass[] {
  return Array.from({ length: shape.rpcs / shape.rpcsPerClass }, (_, index): PlannedClass => {
    // From any module, so that most are not beside the handlers.
    const used = random.some(games, 2);
    return {
      name: `${random.pick(NOUNS)}Rpcs${index}`,
      context: random.pick(["AlwaysOn", "InGame", "FrontEnd", "Server"]),
      binding: random.pick(["delegate", "lambda"] as const),
      rpcs: Array.from({ length: shape.rpcsPerClass }, (_, at) =>
        planRpc(index * shape.rpcsPerClass + at, used, shape, random),
      ),
    };
  });
}
