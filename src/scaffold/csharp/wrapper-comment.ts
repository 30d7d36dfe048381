// The comment above a new wrapper.
import type { Wrapper } from "../../inventory/types.js";
import { WRAPPER_COMMENT } from "../conventions/wrapper-names.js";
import type { ProjectIndex } from "../project-index.js";
import { phraseOf } from "../text/casing.js";
import { render } from "../text/template.js";

interface ParameterDoc {
  name: string;
  /** The key that it is sent under; absent for a parameter from the template, such as the target. */
  key?: string;
}

/** If the neighbours document each parameter, the compiler may require it. */
export function wrapperComment(rpc: string, params: ParameterDoc[], tiers: Wrapper[][], project: ProjectIndex): string {
  const summary = render(project.choose(WRAPPER_COMMENT, ...tiers), { summary: `${phraseOf(rpc)}.` });
  const docs = (tiers.find((tier) => tier.length > 0) ?? []).map(({ method }) => method.facts.doc ?? "");
  const detailed = docs.filter((doc) => doc.includes("<param "));
  if (!summary.startsWith("///") || detailed.length * 2 < docs.length || detailed.length === 0) return summary;
  const lines = params.map(({ name, key }) => {
    const usual =
      key === undefined ? new RegExp(`<param name="${name}">(.*?)</param>`).exec(detailed.join("\n")) : null;
    return `/// <param name="${name}">${usual?.[1] ?? `${phraseOf(key ?? name)}.`}</param>`;
  });
  return [summary, ...lines].join("\n");
}
