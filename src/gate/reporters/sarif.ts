// SARIF 2.1.0, with what GitHub's code scanning needs.
import { createHash } from "node:crypto";
import { jsonText } from "../../workspace/terminal-text.js";
import { toolVersion } from "../../workspace/version.js";
import type { Reporter } from "../formats.js";
import type { Finding, Rule } from "../model.js";
import { RULES } from "../rule-list.js";

function ruleDescriptor({ id, name, severity, summary, consequence }: Rule): object {
  return {
    id,
    name,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}. ${consequence}` },
    help: { text: `${consequence} The package's docs/rules/${name}.md shows failing code and its fix.` },
    defaultConfiguration: { level: severity },
  };
}

/** Leaves out the line, so that an alert survives edits above it. `counts` tells equal findings apart. */
function fingerprint({ rule, rpc, parameter, file }: Finding, counts: Map<string, number>): string {
  const hash = createHash("sha256")
    .update(JSON.stringify([rule, rpc, parameter, file]))
    .digest("hex")
    .slice(0, 32);
  counts.set(hash, (counts.get(hash) ?? 0) + 1);
  return `${hash}:${counts.get(hash)}`;
}

const uriOf = (file: string): string => Buffer.from(file).toString().split("/").map(encodeURIComponent).join("/");

/** In a message, `[text](target)` is a link. */
const escapeLinks = (message: string): string =>
  message.includes("](") ? message.replace(/[[\]\\]/g, "\\$&") : message;

export const render: Reporter = ({ findings }) => {
  const counts = new Map<string, number>();
  const results = findings.map((finding) => {
    const { rule, severity, message, file, line } = finding;
    return {
      ruleId: rule,
      ruleIndex: RULES.findIndex(({ id }) => id === rule),
      level: severity,
      message: { text: escapeLinks(message) },
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine: line } } }],
      // GitHub reads only this key.
      partialFingerprints: { primaryLocationLineHash: fingerprint(finding, counts) },
    };
  });
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "rpckit", version: toolVersion(), rules: RULES.map(ruleDescriptor) } }, results }],
  });
};
