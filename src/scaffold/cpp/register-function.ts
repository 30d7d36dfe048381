// Creates the register function of a context that has none.
import { blockWriter } from "../conventions/layout.js";
import type { WriteContext } from "../draft.js";
import { pointAfter } from "../text/insertion-points.js";
import { indented } from "../text/template.js";
import { guarded, guardOf } from "./guards.js";
import type { HookLocation } from "./hook-location.js";
import { exportMacroOf, headBeside } from "./signatures.js";
import { declarationOf, inheritsBase } from "./visibility.js";

/** The only register function that the engine's base class has. */
export const ALWAYS_ON_FUNCTION = "RegisterAlwaysOnHttpCallbacks";

/** The plan's first hook creates the function, and later ones are added to it. */
export function writeIntoNewFunction(location: HookLocation, hook: string, ctx: WriteContext): void {
  const { registerFn, newFunction, context } = location;
  const { project, draft, origin } = ctx;
  const code = project.code(registerFn.file);
  const name = newFunction ?? "";
  const after = pointAfter(code, registerFn.facts, true);
  const point = { ...after, name, closing: `\n${after.indent}}` };
  const text = guarded(hook, guardOf(code.file, project), point, project);
  if (!draft.isFirst(`${registerFn.file} ${name}`)) {
    draft.insert(origin, point, indented(text));
    return;
  }
  const overrides = name === ALWAYS_ON_FUNCTION && inheritsBase(location, project);
  const head = `${headBeside(registerFn, "void", name, project)}()${overrides && registerFn.facts.inClass ? " override" : ""}`;
  const whole = blockWriter(project, code)(head, overrides ? `Super::${name}();\n\n${text}` : text);
  draft.insert(origin, point, whole.replace(/\n\}$/, ""));
  const declaration = declarationOf(registerFn, project);
  if (declaration && !registerFn.facts.inClass) {
    const prefix =
      (declaration.facts.modifiers.includes("static") ? "static " : "") + exportMacroOf(declaration, project);
    const line = overrides ? `virtual void ${name}() override;` : `void ${name}();`;
    draft.insert(origin, pointAfter(project.code(declaration.file), declaration.facts, false), prefix + line);
  } else if (!registerFn.facts.inClass)
    draft.advice.add(`Declare void ${name}(); where ${registerFn.facts.name} is declared.`);
  const when = context === "AlwaysOn" ? "starts" : `enters ${context}`;
  draft.advice.add(
    `${name} is new, and nothing calls it yet. Call it when the game ${when}, then BroadcastRpcListChanged(), as Gauntlet caches the list.`,
  );
}
