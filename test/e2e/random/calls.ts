// Calls each handler with every combination of its inputs.
import fs from "node:fs";
import { runTool } from "../support/compilers.js";
import type { Analysis } from "./analysis.js";
import type { Handler } from "./grammar/handler.js";
import { type Combination, callOf, combinationsOf, type Input } from "./inputs.js";
import { sourceOf } from "./project.js";

export interface Reply {
  status: number;
  contentType: string | null;
  body: string;
  afterReturn: boolean;
}

export interface Call {
  combination: Combination;
  returned: boolean;
  replies: Reply[];
  /** The keys that the handler read with no guard and did not find. */
  missedKeys: string[];
}

/** A handler, what rpckit says about it, and what it does. */
export interface Subject {
  handler: Handler;
  analysis: Analysis;
  calls: Call[];
}

/** A documented default is sent too, whatever it is, to compare it with sending nothing. */
function withDefaults(inputs: Input[], analysis: Analysis): Input[] {
  const copies = structuredClone(inputs);
  for (const input of copies) {
    const fallback = analysis.parameter(input)?.default;
    if (fallback !== undefined && !input.values.includes(fallback)) input.values.push(fallback);
  }
  return copies;
}

export async function callAll(driver: string, analysed: Omit<Subject, "calls">[]): Promise<Subject[]> {
  const subjects = analysed.map((subject): Subject => ({ ...subject, calls: [] }));
  const planned = subjects.flatMap((subject) => {
    const { rpc, inputs } = subject.handler;
    return combinationsOf(withDefaults(inputs, subject.analysis)).map((combination) => ({
      subject,
      combination,
      line: JSON.stringify({ rpc, ...callOf(inputs, combination) }),
    }));
  });
  const [callsFile, outcomesFile] = [`${driver}-calls.jsonl`, `${driver}-outcomes.jsonl`];
  fs.writeFileSync(callsFile, planned.map(({ line }) => `${line}\n`).join(""));
  const crash = await runTool(driver, [callsFile, outcomesFile]).then(() => "", String);
  const outcomes = fs.readFileSync(outcomesFile, "utf8").split("\n");
  planned.forEach(({ subject, combination, line }, index) => {
    const outcome = outcomes[index];
    if (!outcome) throw new Error(`The driver stopped at ${line}\n${crash}\n${sourceOf(subject.handler)}`);
    subject.calls.push({ combination, ...JSON.parse(outcome) });
  });
  return subjects;
}
