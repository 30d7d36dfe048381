// What every front needs besides the commands. All of it is cheap to load.
export { causeOf, codeOf, formatError, RpckitError } from "../workspace/errors.js";
export { counted, jsonText, shellWord, terminalSafe, terminalSafeLines } from "../workspace/terminal-text.js";
export { toolVersion } from "../workspace/version.js";
