// Groups an oracle's mismatches by their likely cause, and shows the smallest handler of each group.
import type { Call, Subject } from "./calls.js";
import { callOf } from "./inputs.js";
import { sourceOf } from "./project.js";

export interface Mismatch {
  /** The same for all mismatches of one sort. */
  kind: string;
  expected: string;
  call?: Call;
}

export type Oracle = (subject: Subject) => Iterable<Mismatch>;

type Failure = Mismatch & { subject: Subject };

const sizeOf = ({ subject }: Failure): number => subject.handler.definitions.length;

/** The production that best tells the failing handlers from the rest: most of its users fail, and they are many. */
function suspectOf(failures: Failure[], subjects: Subject[]): string {
  const scoreOf = (production: string): number => {
    const uses = ({ handler }: Subject): boolean => handler.productions.has(production);
    const failing = failures.filter(({ subject }) => uses(subject)).length;
    return failing / (subjects.filter(uses).length + 3);
  };
  const productions = new Set(failures.flatMap(({ subject }) => [...subject.handler.productions]));
  return [...productions].reduce((best, next) => (scoreOf(next) > scoreOf(best) ? next : best));
}

function describe({ subject: { handler }, expected, call }: Failure): string {
  const source = sourceOf(handler).split("\n");
  return [
    `Expected: ${expected}`,
    ...(call ? [`Input:    ${JSON.stringify(callOf(handler.inputs, call.combination))}`] : []),
    ...(call ? [`Returned: ${call.returned}`, `Replies:  ${JSON.stringify(call.replies)}`] : []),
    `${handler.rpc}.h:`,
    handler.declarations.replace(/^/gm, "     "),
    `${handler.rpc}.cpp:`,
    ...source.map((line, index) => `${String(index + 1).padStart(4)} ${line}`),
  ].join("\n");
}

/** One text for each group. It is empty when the oracle finds nothing. */
export function reportsOf(oracle: Oracle, subjects: Subject[]): string[] {
  const byKind = new Map<string, Failure[]>();
  for (const subject of subjects) {
    for (const mismatch of oracle(subject)) {
      const failures = byKind.get(mismatch.kind) ?? [];
      if (failures.at(-1)?.subject !== subject) byKind.set(mismatch.kind, [...failures, { ...mismatch, subject }]);
    }
  }
  const reports: string[] = [];
  for (const [kind, failures] of byKind) {
    let left = failures.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    while (left.length > 0) {
      const suspect = suspectOf(left, subjects);
      const group = left.filter(({ subject }) => subject.handler.productions.has(suspect));
      left = left.filter((failure) => !group.includes(failure));
      const names = group.map(({ subject }) => subject.handler.rpc).join(", ");
      reports.push([`=== ${kind}, perhaps by "${suspect}": ${names}`, ...group.slice(0, 1).map(describe)].join("\n"));
    }
  }
  return reports;
}
