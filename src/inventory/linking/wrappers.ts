// The C# side: every method that sends an RPC's name.
import type { FunctionFacts } from "../../analyzers/facts.js";
import type { LinkEnvironment } from "../evaluator/run.js";
import { shapeOfReads } from "../models/dotnet/read-shapes.js";
import { functionKey } from "../symbols/symbol-table.js";
import { typeName } from "../symbols/type-names.js";
import type { FunctionPlace, Wrapper } from "../types.js";
import { CallSearch, gapAt, type SearchReport } from "./call-search.js";
import { byPlace } from "./hooks.js";
import { sendTarget } from "./sends.js";

export interface WrapperResults extends SearchReport {
  wrappers: Wrapper[];
}

const isAsync = ({ modifiers, returnType }: FunctionFacts): boolean =>
  modifiers.includes("async") || /^([\w.]+\.)?(Value)?Task\b/.test(returnType);

export function findWrappers(environment: LinkEnvironment, hookNames: ReadonlySet<string>): WrapperResults {
  const search = new CallSearch(sendTarget(environment.options), environment);
  const results: WrapperResults = { wrappers: [], ...search.report() };
  const called = search.calledHelpers();
  const isForwarder = (root: FunctionPlace): boolean =>
    called.has(functionKey(root)) ||
    root.facts.typeParameters !== undefined ||
    root.facts.parameters.some(
      ({ type }) => typeName(type).leaf === "string" || /Name|Rpc$|Request|Command|string/.test(type),
    );
  const seen = new Set<string>();
  for (const { root, found } of search.roots) {
    for (const sent of found) {
      // A forwarder is not a callsite, and a wrapper that this one calls is evaluated as its own root.
      if ((sent.dependsOnCaller && isForwarder(root)) || sent.function.facts !== root.facts) continue;
      // An unrolled loop, or a second variant of an `#if`, makes one call several times.
      const key = `${root.file} ${sent.call.start} ${sent.target.start} ${sent.name}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const guess = root.facts.name.replace(/Async$/, "");
      const name = sent.name ?? (hookNames.has(guess) ? guess : null);
      if (sent.name === null) {
        const outcome =
          name === null ? ", so it is skipped." : `; it is assumed to be ${name}, the name of the method.`;
        const gap = gapAt(
          "sent-name",
          sent.place,
          `the name that ${root.facts.name} sends could not be determined${outcome}`,
        );
        if (name === null) results.gaps.push(gap);
        else results.notes.push(gap.message);
      }
      if (name === null) continue;
      const { call, via, transport, sends, args, argsKnown, reply } = sent;
      // Two classes for one reply are for different outcomes, which cannot be matched to them.
      const [response = null, other] = reply.classes.values();
      const place = { file: root.file, line: root.facts.line };
      results.wrappers.push({
        name,
        place,
        method: root,
        call,
        via,
        async: isAsync(root.facts),
        transport,
        sends,
        reads: shapeOfReads(reply),
        needsWasSuccessful: reply.needsWasSuccessful,
        args,
        argsKnown,
        response: other ? null : response,
      });
    }
  }
  results.wrappers.sort(byPlace);
  return { ...results, unresolved: [...results.unresolved, ...environment.symbols.unconfirmed()] };
}
