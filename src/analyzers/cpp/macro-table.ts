// Which `#define` is in force where.
import { addTo } from "../../workspace/collections.js";
import type { Macro, PreprocessorArm } from "../facts.js";
import type { Directive } from "../text/directives.js";

/** Macros that the masker or the evaluator handles by name. */
const NEVER_EXPANDED =
  /^(TEXT|\w+_API|U(CLASS|STRUCT|ENUM|PROPERTY|FUNCTION|INTERFACE|META|PARAM)|GENERATED_\w+|UE_LOG|UE_ARRAY_COUNT|ON_SCOPE_EXIT|(BEGIN_|END_)?(ONLINE_)?JSON_SERIALIZE\w*)$/;

interface MacroState {
  from: number;
  /** Null after `#undef`, and where the arms of an `#if` disagree. */
  macro: Macro | null;
}

export class MacroTable {
  private readonly entries = new Map<string, MacroState[]>();

  constructor(directives: readonly Directive[], arms: readonly PreprocessorArm[], headerMacros: readonly Macro[]) {
    for (const macro of headerMacros) this.entries.set(macro.name, [{ from: -1, macro }]);
    for (const { keyword, argument, start } of directives) {
      const parts = /^(define|undef)$/.test(keyword) && /^\s*(\w+)(?:\(([^)]*)\))?(.*)$/s.exec(argument);
      if (!parts || NEVER_EXPANDED.test(parts[1] as string)) continue;
      const name = parts[1] as string;
      const parameters = parts[2]?.split(",").map((parameter) => parameter.trim());
      let macro: Macro | null = { name, parameters: parameters?.filter(Boolean) ?? null, body: parts[3]?.trim() ?? "" };
      const earlier = this.entries.get(name)?.at(-1);
      if (keyword === "undef") macro = null;
      else if (earlier?.macro && inSiblingArms(earlier.from, start, arms)) macro = chooseBetween(earlier.macro, macro);
      addTo(this.entries, name, { from: start, macro });
    }
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  at(name: string, offset: number): Macro | null {
    return this.entries.get(name)?.findLast((entry) => entry.from <= offset)?.macro ?? null;
  }

  /** The file's own macros that are in force at an offset. */
  ownAt(offset: number): Macro[] {
    return [...this.entries.values()].flatMap((history) => {
      const last = history.findLast((entry) => entry.from <= offset);
      return last?.macro && last.from >= 0 ? [last.macro] : [];
    });
  }
}

function inSiblingArms(first: number, second: number, arms: readonly PreprocessorArm[]): boolean {
  const around = (offset: number): PreprocessorArm[] => arms.filter((arm) => arm.start <= offset && offset < arm.end);
  const others = around(second);
  return around(first).some((arm) => others.some((other) => other.group === arm.group && other !== arm));
}

/** One arm usually compiles a macro away, and the other is the real one. Two different constants are unknown. */
function chooseBetween(first: Macro, second: Macro): Macro | null {
  const firstDoesNothing = /^[\s(){};0]*$/.test(first.body.replace(/\b(void|do|while)\b/g, ""));
  if (first.parameters) return second.body.length > 0 && firstDoesNothing ? second : first;
  if (first.body === "" || second.body === "") return first.body ? first : second;
  return first.body === second.body ? first : null;
}
