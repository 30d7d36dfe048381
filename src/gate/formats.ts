import type picocolors from "picocolors";
import { jsonText } from "../workspace/terminal-text.js";
import type { CheckReport } from "./model.js";

export interface ReportStyle {
  /** Warnings fail the gate too. */
  strict: boolean;
  colours: ReturnType<typeof picocolors.createColors>;
}

/** The whole output, with its final line break. */
export type Reporter = (report: CheckReport, style: ReportStyle) => string;

/** Only the requested reporter is loaded. */
export const REPORTERS = {
  text: () => import("./reporters/text.js"),
  json: async () => ({ render: jsonText }),
  sarif: () => import("./reporters/sarif.js"),
  junit: () => import("./reporters/junit.js"),
  github: () => import("./reporters/github.js"),
  msvs: () => import("./reporters/msvs.js"),
} satisfies Record<string, () => Promise<{ render: Reporter }>>;

export type CheckFormat = keyof typeof REPORTERS;
