import type { CommandName } from "./commands.js";
import type { TreeName } from "./trees/shapes.js";

export type Subject = [TreeName, CommandName];

/** The median time of `of` over that of `over`; with no `over`, the peak memory of `of` in MB. */
export interface Measure {
  group: string;
  of: Subject;
  over?: Subject;
  /** The highest acceptable figure. */
  target?: number;
}

const COLD = "discover --no-cache";
const AT_SCALE: CommandName[] = [COLD, "check --no-cache", "document --all --no-cache"];
const OTHER_SHAPES: TreeName[] = ["one-class", "small-files", "unknown-replies"];

export const MEASURES: Measure[] = [
  { group: "wide", of: ["wide", COLD], over: ["wide", "rg -l"], target: 2.5 },
  { group: "wide", of: ["wide", "warm discover"], over: ["wide", "rg -l"], target: 1.5 },
  { group: "wide", of: ["wide", "warm check"], over: ["wide", "warm discover"], target: 1.3 },
  { group: "wide", of: ["wide", "warm document <Name>"], over: ["wide", "warm discover"] },
  { group: "ast-grep", of: ["wide", COLD], over: ["wide", "ast-grep"], target: 0.1 },
  { group: "dense", of: ["dense", COLD], over: ["dense", "parse only"], target: 3 },
  ...AT_SCALE.map((name): Measure => ({ group: "scale", of: ["huge", name], over: ["dense", name], target: 11 })),
  ...AT_SCALE.map((name): Measure => ({ group: "scale", of: ["huge", name], target: 600 })),
  { group: "jobs", of: ["huge", `${COLD} --jobs 2`], over: ["huge", `${COLD} --jobs 1`], target: 0.72 },
  ...OTHER_SHAPES.flatMap((tree): Measure[] => [
    { group: "shapes", of: [tree, "check --no-cache"], over: ["huge", "check --no-cache"] },
    { group: "shapes", of: [tree, "check --no-cache"] },
  ]),
  { group: "shapes", of: ["wide-unknown", "warm check"], over: ["wide-unknown", "warm discover"] },
];
