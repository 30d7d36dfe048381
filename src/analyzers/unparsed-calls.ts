// Finds the text that is written like a call and is missing from the facts, so that none is dropped silently.
import type { UnparsedCall } from "./facts.js";
import type { Source } from "./source.js";
import { matchAt } from "./text/ranges.js";

const CALL = /\b(?<!\bnew )([A-Za-z_]\w*)\s*(?:<[\w\s,.:*&<>[\]?]{0,200}>\s*)?\(/g;
const KEYWORD = /^(if|for|foreach|while|switch|catch|return|sizeof|using|lock|typeof|new|decltype|await|when)$/;
const PREFIX = /(?<=((?:[)\]>!]\s*(?:::|\??\.|->)\s*)?(?:\b\w+\s*(?:::|\??\.|->)\s*){0,12}))/y;
const TYPE_BEFORE =
  /(?<=\b(?!(?:return|else|do|await|throw|in|is|and|or|not|co_\w+)\b)(\w+)(?:[>\]?]*\s+|>*\s*[*&]\s*))/y;
const BUILT_IN_TYPE = /^(void|bool|u?int\d*|float|double|string|auto)$/;
/** No parameters, or a first one that has a type and a name. */
const PARAMETERS =
  /\s*(\)|(?!(new|out|ref|in|await|not)\b)[\w:.]+(\s+[\w:.]+)?(<[^()]*>)?(\s+|[*&]+\s+|\s+[*&]+)\w+\s*([,)]|=[^=]))/y;

export function findUnparsedCalls(source: Source): UnparsedCall[] {
  const { compiled, toOriginal, inclusions = [] } = source.masked;
  const parsed = new Uint8Array(compiled.length);
  for (const { start, end } of source.accounted) parsed.fill(1, start, end);
  const calls: UnparsedCall[] = [];
  const add = ({ 0: head, 1: name = "", index, input }: RegExpExecArray, start: number): void => {
    const prefix = matchAt(PREFIX, input, index)?.[1] ?? "";
    // A macro before a call looks like a return type, so the parameters must confirm it.
    const type = /[.>]\s*$/.test(prefix) ? undefined : matchAt(TYPE_BEFORE, input, index - prefix.length)?.[1];
    const hasHead = type !== undefined || prefix.endsWith(`${name}::`);
    const isDeclaration =
      hasHead && (BUILT_IN_TYPE.test(type ?? "") || matchAt(PARAMETERS, input, index + head.length) !== null);
    calls.push({ name, prefix: prefix.replace(/\s/g, ""), isDeclaration, start, line: source.lineAt(start) });
  };
  for (const match of compiled.matchAll(CALL)) {
    if (!parsed[match.index] && !KEYWORD.test(match[1] as string)) add(match, toOriginal(match.index, "start"));
  }
  // A list that is included inside a function makes calls that are written in neither file.
  for (const { start, macros } of inclusions) {
    if (macros.length === 0 || !source.facts.functions.some((around) => around.start < start && start < around.end))
      continue;
    for (const { body } of macros) for (const match of body.matchAll(CALL)) add(match, start);
  }
  return calls;
}
