import fs from "node:fs";
import path from "node:path";
import { buildTool, type GameClass, gameHeader, gameSource, planGameClasses } from "./game-code.js";
import { Random } from "./random.js";
import { cppNames, csharpNames, librarySource, rpcHeader, rpcSource, startUpSource } from "./rpc-code.js";
import { type PlannedClass, type PlannedRpc, planClasses } from "./rpc-plan.js";
import type { TreeShape } from "./shapes.js";

export interface Tree {
  root: string;
  rpcs: PlannedRpc[];
  /** The files with hooks, endpoints, their declarations or wrappers. */
  rpcFiles: string[];
  sourceFiles: number;
  bytes: number;
}

type File = [path: string, text: string];

const CSHARP_SHARE = 0.05;
const TOOLS_PER_FOLDER = 25;
/** A class includes only from this many before it, which are mostly in its own module. */
const MAX_INCLUDE_DISTANCE = 30;

function* rpcFiles(classes: PlannedClass[], { classesPerLibrary }: TreeShape): Generator<File> {
  for (const owner of classes) {
    yield [`Source/Studio/Public/Automation/${owner.name}.h`, rpcHeader(owner)];
    yield [`Source/Studio/Private/Automation/${owner.name}.cpp`, rpcSource(owner)];
  }
  for (let first = 0; first < classes.length; first += classesPerLibrary) {
    const rpcs = classes.slice(first, first + classesPerLibrary).flatMap((owner) => owner.rpcs);
    const wrapped = rpcs.filter(({ isWrapped }) => isWrapped);
    yield [`Build/Scripts/Rpc/RpcLibrary${first}.cs`, librarySource(`RpcLibrary${first}`, wrapped)];
  }
}

function* otherFiles(classes: PlannedClass[], games: GameClass[], tools: number, random: Random): Generator<File> {
  const named = classes.flatMap(({ rpcs }) => rpcs.filter(({ isNamedElsewhere }) => isNamedElsewhere));
  yield ["Source/Studio/Public/Automation/RpcNames.h", cppNames(named)];
  yield ["Build/Scripts/Shared/RpcNames.cs", csharpNames(named)];
  yield ["Source/Studio/Private/StudioGameInstance.cpp", startUpSource(classes)];
  for (const module of new Set(games.map((game) => game.module))) {
    const name = path.posix.basename(module);
    yield [`${module}/${name}.Build.cs`, `public class ${name} : ModuleRules {}\n`];
  }
  for (const [index, game] of games.entries()) {
    const earlier = games.slice(Math.max(0, index - MAX_INCLUDE_DISTANCE), index);
    const file = `${game.folder}/${game.name}`;
    yield [`${game.module}/Public/${file}.h`, gameHeader(game, random.some(earlier, 2))];
    yield [`${game.module}/Private/${file}.cpp`, gameSource(game, random.some(earlier, 4), random)];
  }
  for (let index = 0; index < tools; index++) {
    const folder = `Build/Scripts/Tools${Math.floor(index / TOOLS_PER_FOLDER)}`;
    yield [`${folder}/Step${index}.cs`, buildTool(`Step${index}`, random)];
  }
}

/** Writes a workspace into an empty folder. */
export function writeTree(root: string, shape: TreeShape, seed: number): Tree {
  const random = new Random(seed);
  const tools = Math.round(shape.otherFiles * CSHARP_SHARE);
  const games = planGameClasses(Math.floor((shape.otherFiles - tools) / 2), random);
  const classes = planClasses(shape, games, random);
  const tree: Tree = { root, rpcs: classes.flatMap(({ rpcs }) => rpcs), rpcFiles: [], sourceFiles: 0, bytes: 0 };
  const write = ([file, text]: File): string => {
    fs.mkdirSync(path.join(root, path.dirname(file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
    tree.sourceFiles++;
    tree.bytes += text.length;
    return file;
  };
  for (const file of rpcFiles(classes, shape)) tree.rpcFiles.push(write(file));
  for (const file of otherFiles(classes, games, tools, random)) write(file);
  fs.writeFileSync(path.join(root, "Studio.uproject"), "{}\n");
  return tree;
}
