import type { ChangeRule } from "./comparison.js";
import type { Rule, RuleInfo } from "./model.js";
import { argumentType } from "./rules/argument-type.js";
import { completesThenDeclines } from "./rules/completes-then-declines.js";
import { completesTwice } from "./rules/completes-twice.js";
import { duplicateName } from "./rules/duplicate-name.js";
import { missingArgument } from "./rules/missing-argument.js";
import { missingEndpoint } from "./rules/missing-endpoint.js";
import { missingHook } from "./rules/missing-hook.js";
import { missingLibrary } from "./rules/missing-library.js";
import { neverCompletes } from "./rules/never-completes.js";
import { parameterRetyped } from "./rules/parameter-retyped.js";
import { requiredParameterAdded } from "./rules/required-parameter-added.js";
import { responseFieldChanged } from "./rules/response-field-changed.js";
import { responseMismatch } from "./rules/response-mismatch.js";
import { routeChanged } from "./rules/route-changed.js";
import { routeConflict } from "./rules/route-conflict.js";
import { rpcRemoved } from "./rules/rpc-removed.js";
import { uncalledRegistration } from "./rules/uncalled-registration.js";
import { undeclaredParameter } from "./rules/undeclared-parameter.js";
import { unfinishedStub } from "./rules/unfinished-stub.js";
import { unguardedRoute } from "./rules/unguarded-route.js";
import { unknownArgument } from "./rules/unknown-argument.js";
import { unreadParameter } from "./rules/unread-parameter.js";
import { unresolved } from "./rules/unresolved.js";
import { unusableRoute } from "./rules/unusable-route.js";
import { wrongTransport } from "./rules/wrong-transport.js";

export const SOURCE_RULES: Rule[] = [
  missingHook,
  missingEndpoint,
  missingLibrary,
  duplicateName,
  routeConflict,
  unusableRoute,
  missingArgument,
  unknownArgument,
  argumentType,
  wrongTransport,
  undeclaredParameter,
  unreadParameter,
  neverCompletes,
  completesThenDeclines,
  uncalledRegistration,
  unfinishedStub,
  unresolved,
  responseMismatch,
  completesTwice,
  unguardedRoute,
];

/** These need an earlier version to compare with. */
export const CHANGE_RULES: ChangeRule[] = [
  rpcRemoved,
  requiredParameterAdded,
  parameterRetyped,
  responseFieldChanged,
  routeChanged,
];

export const RULES: RuleInfo[] = [...SOURCE_RULES, ...CHANGE_RULES];

/** By id or name, in any letter case. */
export function findRule(word: string): RuleInfo | undefined {
  return RULES.find(({ id, name }) => id === word.toUpperCase() || name === word.toLowerCase());
}
