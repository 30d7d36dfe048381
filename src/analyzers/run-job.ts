import { causeOf } from "../workspace/errors.js";
import { analyze } from "./analyze.js";
import type { Language, Macro } from "./facts.js";
import { packFacts } from "./packed-facts.js";

export interface ParseJob {
  text: string;
  language: Language;
  /** Macros from other files that this one uses. */
  macros: Macro[];
}

export type ParseOutcome = { packed: Uint8Array<ArrayBuffer> } | { failure: string };

export function runJob({ text, language, macros }: ParseJob): ParseOutcome {
  try {
    return { packed: packFacts(analyze(text, language, macros)) };
  } catch (error) {
    return { failure: causeOf(error) };
  }
}
