// Reads what a game sends, which is JSON except for the engine's `\'`.
import { terminalSafe, terminalSafeLines } from "../workspace/terminal-text.js";

/** A string's parts are single tokens, as one pattern for a whole string overflows on a long one. */
const TOKEN = /\\.|["{}[\],:]|[ \t\r\n]+/g;
/** Deeper levels are not indented further, which keeps the output's size linear. */
const MAX_INDENT = 40;

function strictJson(body: Uint8Array): string {
  return new TextDecoder().decode(body).replace(/\\./g, (pair) => (pair === "\\'" ? "'" : pair));
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const jsonOfReply = (body: Uint8Array): unknown => parseJson(strictJson(body));

/** Only white space changes, so long numbers, repeated keys and the order of keys stay as the game wrote them. */
function indented(json: string): string {
  let depth = 0;
  let inString = false;
  const newLine = (): string => `\n${"  ".repeat(Math.min(depth, MAX_INDENT))}`;
  const spread = json.replace(TOKEN, (token) => {
    if (token === '"') inString = !inString;
    if (inString || token === '"') return token;
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") {
      depth--;
      return newLine() + token;
    }
    return token === ":" ? ": " : token.trim() && token + newLine();
  });
  return spread.replace(/\n *\n */g, "");
}

/** A reply as a terminal shows it: indented if it is JSON, with no control character, and with a final line break. */
export function replyText(body: Uint8Array): string {
  const json = strictJson(body);
  if (parseJson(json) !== undefined) return `${indented(json).split("\n").map(terminalSafe).join("\n")}\n`;
  const text = terminalSafeLines(new TextDecoder().decode(body));
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
