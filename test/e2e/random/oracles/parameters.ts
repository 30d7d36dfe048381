// Whether the parameters are as documented: their types, whether they are required, and their defaults.
import type { Call, Subject } from "../calls.js";
import { type Combination, type Input, pathOf } from "../inputs.js";
import type { Mismatch } from "../report.js";
import { hasFault } from "./completion.js";
import { successesOf } from "./replies.js";

const succeeds = (call: Call): boolean => successesOf(call).length > 0;

/** Each key of the body or query, with what the document says and the calls that could have sent it and did not. */
export function parametersOf({ handler: { inputs }, analysis, calls }: Subject) {
  return inputs.flatMap((input, index) => {
    if (input.source === "game" || input.key === "") return [];
    const hasPlace = ({ combination }: Call): boolean =>
      !input.parent || combination[inputs.indexOf(input.parent)] !== undefined;
    const without = calls.filter((call) => call.combination[index] === undefined && hasPlace(call));
    return [{ input, index, name: pathOf(input).join("."), documented: analysis.parameter(input), without }];
  });
}

function requestOf(inputs: Input[], { combination }: Call): string {
  return JSON.stringify(combination.filter((_, index) => inputs[index]?.source !== "game"));
}

/** Finds the call that has a given combination. */
function finder(calls: Call[]): (combination: Combination) => Call | undefined {
  const byCombination = new Map(calls.map((call) => [JSON.stringify(call.combination), call]));
  return (combination) => byCombination.get(JSON.stringify(combination));
}

/** Required means that a request without it never succeeds, or has it read with no guard in some state of the game. */
export function* wronglyRequired(subject: Subject): Iterable<Mismatch> {
  const { inputs } = subject.handler;
  for (const { input, name, documented, without } of parametersOf(subject)) {
    if (!documented?.required) continue;
    const missing = without.filter(({ missedKeys }) => missedKeys.includes(input.key));
    const unguarded = new Set(missing.map((call) => requestOf(inputs, call)));
    const call = without.find((it) => succeeds(it) && !unguarded.has(requestOf(inputs, it)));
    if (call) yield { kind: "a required parameter can be left out", expected: `${name} is optional`, call };
  }
}

/** The analysis allows for the game's state to change between two tests of it, and here it never does. */
function testsGameStateTwice({ handler: { inputs, definitions } }: Subject): boolean {
  return inputs.some(({ source, key }) => source === "game" && definitions.split(`Game::${key}(`).length > 2);
}

/** Covers top-level keys of handlers with no fault: where a reply is lost or doubled, "refused" has no one meaning. */
export function* wronglyOptional(subject: Subject): Iterable<Mismatch> {
  // A reply that is not known may be a success.
  if (!subject.analysis.isReplyKnown) return;
  if (hasFault(subject) || testsGameStateTwice(subject) || !subject.calls.some(succeeds)) return;
  for (const { input, name, documented, without } of parametersOf(subject)) {
    if (pathOf(input).length > 1 || documented?.required || without.some(succeeds)) continue;
    const expected = `${name} is required, as no call succeeds without it`;
    yield { kind: "an optional parameter cannot be left out", expected, call: without[0] };
  }
}

export function* wrongDefaults(subject: Subject): Iterable<Mismatch> {
  const find = finder(subject.calls);
  const bodies = (call?: Call): string => (call ? successesOf(call) : []).map(({ body }) => body).join(" ");
  for (const { index, name, documented, without } of parametersOf(subject)) {
    const fallback = documented?.default;
    if (fallback === undefined) continue;
    for (const call of without.filter(succeeds)) {
      const twin = find(call.combination.with(index, fallback));
      if (twin && succeeds(twin) && bodies(twin) === bodies(call)) continue;
      const expected = `the same reply as with ${name} = ${JSON.stringify(fallback)}: ${JSON.stringify(twin?.replies)}`;
      yield { kind: "a default is not what an absent key gives", expected, call };
    }
  }
}

/** A key that only dead code reads need not be listed, so the test is whether its value changes an outcome. */
export function* wrongTypes(subject: Subject): Iterable<Mismatch> {
  const find = finder(subject.calls);
  const outcome = ({ returned, replies }: Call): string => JSON.stringify([returned, replies]);
  for (const { input, index, name, documented } of parametersOf(subject)) {
    if (!documented) {
      const call = subject.calls.find(
        (it) => outcome(it) !== outcome(find(it.combination.with(index, undefined)) ?? it),
      );
      if (call) yield { kind: "a parameter is not listed", expected: `${name} is listed, as it has an effect`, call };
    } else if (input.type && documented.type !== input.type && documented.type !== "unknown") {
      yield { kind: `${input.type} is documented as ${documented.type}`, expected: `${name} is ${input.type}` };
    }
  }
}
