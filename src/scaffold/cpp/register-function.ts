// Creates the register function of a context that has none.
import { blockWriter } from "../conventions/layout.js";
import { spotAfter } from "../text/insertion-points.js";
import { indented } from "../text/template.js";
import type { Writing } from "../writing.js";
import { guarded } from "./guards.js";
import { declarationOf, inheritsBase, standpointOf } from "./reach.js";
import { declareBeside, headBeside } from "./signatures.js";
import type { Site } from "./site.js";

/** The only register function that the engine's base class has. */
export const ALWAYS_ON_FUNCTION = "RegisterAlwaysOnHttpCallbacks";

/** The first hook of a plan opens the function, and the others join it there. */
export function writeIntoNewFunction({ holder, create, context }: Site, hook: string, writing: Writing): void {
  const { survey, draft, author } = writing;
  const code = survey.code(holder.file);
  const name = create ?? "";
  const after = spotAfter(code, holder.facts, true);
  const spot = { ...after, name, closing: `\n${after.indent}}` };
  const text = guarded(hook, spot, survey);
  if (!draft.isFirst(`${holder.file} ${name}`)) {
    draft.insert(author, spot, indented(text));
    return;
  }
  const overrides = name === ALWAYS_ON_FUNCTION && inheritsBase(standpointOf(holder, survey), survey);
  const head = `${headBeside(holder, "void", name, survey)}()${overrides && holder.facts.inClass ? " override" : ""}`;
  const whole = blockWriter(survey, code)(head, overrides ? `Super::${name}();\n\n${text}` : text);
  draft.insert(author, spot, whole.replace(/\n\}$/, ""));
  const declaration = declarationOf(holder, survey);
  if (declaration && !holder.facts.inClass)
    declareBeside(declaration, overrides ? `virtual void ${name}() override;` : `void ${name}();`, writing);
  else if (!holder.facts.inClass) draft.advice.add(`Declare void ${name}(); where ${holder.facts.name} is declared.`);
  const when = context === "AlwaysOn" ? "starts" : `enters ${context}`;
  draft.advice.add(
    `${name} is new, and nothing calls it yet. Call it when the game ${when}, then BroadcastRpcListChanged(), as Gauntlet keeps the list.`,
  );
}
