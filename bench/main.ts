import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command as CommandLine, InvalidArgumentError, Option } from "commander";
import { COMMANDS, type Command } from "./commands.js";
import { MEASURES, type Measure, type Subject } from "./measures.js";
import { median, type Sample, sample } from "./timing.js";
import { SHAPES, type TreeName } from "./trees/shapes.js";
import { type Tree, writeTree } from "./trees/tree.js";

interface Options {
  only: string[];
  runs: number;
  seed: number;
  keep?: boolean;
}

type Samples = ReadonlyMap<string, Sample[]>;

const GROUPS = [...new Set(MEASURES.map(({ group }) => group))];

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

function labelOf([tree, command]: Subject): string {
  return `${tree}: ${command}`;
}

const trees = new Map<TreeName, Tree>();

function treeOf(name: TreeName, folder: string, seed: number): Tree {
  let tree = trees.get(name);
  if (tree === undefined) {
    tree = writeTree(path.join(folder, name), SHAPES[name], seed);
    trees.set(name, tree);
    const size = `${tree.sourceFiles} source files, ${(tree.bytes / 1e6).toFixed(1)} MB`;
    console.error(`${name}: ${size}, ${tree.rpcs.length} RPCs in ${tree.rpcFiles.length} files`);
  }
  return tree;
}

function takeSamples(measures: Measure[], folder: string, { runs, seed }: Options): Samples {
  const timed = new Map<string, { command: Command; root: string }>();
  for (const [name, commandName] of measures.flatMap(({ of, over }) => (over ? [over, of] : [of]))) {
    const tree = treeOf(name, folder, seed);
    timed.set(labelOf([name, commandName]), { command: COMMANDS[commandName](tree, folder), root: tree.root });
  }
  for (const { command, root } of timed.values()) if (command.isWarm) sample(command, root);
  const samples = new Map([...timed.keys()].map((label): [string, Sample[]] => [label, []]));
  // Each round runs everything once, so that a slow period on the machine affects a command and its baseline alike.
  for (let round = 1; round <= runs; round++) {
    console.error(`round ${round} of ${runs}`);
    for (const [label, { command, root }] of timed) samples.get(label)?.push(sample(command, root));
  }
  return samples;
}

function rowOf({ of, over, target }: Measure, samples: Samples): string[] {
  const values = (subject: Subject, key: keyof Sample): number[] =>
    (samples.get(labelOf(subject)) ?? []).map((taken) => taken[key]);
  const seconds = (subject: Subject): number => median(values(subject, "seconds"));
  const figure = over ? seconds(of) / seconds(over) : Math.max(...values(of, "megabytes"));
  return [
    labelOf(of),
    over ? labelOf(over) : "(peak memory)",
    (over ? [of, over] : [of]).map((subject) => seconds(subject).toFixed(2)).join(" / "),
    over ? figure.toFixed(2) : `${figure.toFixed(0)} MB`,
    target === undefined ? "" : `${target}${figure > target ? " (missed)" : ""}`,
  ];
}

const options = new CommandLine("npm run bench --")
  .description("Writes workspaces from a seed, checks each answer, and times whole processes against baselines.")
  .addOption(new Option("--only <groups...>", "the measures to take").choices(GROUPS).default(GROUPS, "all"))
  .option("--runs <n>", "how often each process is timed", wholeNumber, 5)
  .option("--seed <n>", "what the trees are made from", wholeNumber, 1)
  .option("--keep", "leave the trees in the temporary folder, to profile on")
  .parse()
  .opts<Options>();

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rpckit-bench-"));
console.error(`The trees are in ${folder}`);
try {
  // Group by group, so that a command and its baseline are timed seconds apart and not minutes.
  const rows = options.only.flatMap((group) => {
    const measures = MEASURES.filter((measure) => measure.group === group);
    const samples = takeSamples(measures, folder, options);
    return measures.map((measure) => rowOf(measure, samples));
  });
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()}, Node ${process.version}`;
  console.log(`${machine}. Seed ${options.seed}; median time and highest memory of ${options.runs} runs.\n`);
  const heading = ["Measure", "Baseline", "Seconds", "Figure", "Target"];
  for (const row of [heading, heading.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
} finally {
  if (!options.keep) fs.rmSync(folder, { recursive: true, force: true });
}
