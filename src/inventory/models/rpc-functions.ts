// The functions of the engine and of Gauntlet that register and send RPCs.
import type { Language } from "../../analyzers/facts.js";
import type { LinkOptions, RegisterRole } from "../types.js";

const ROUTE: RegisterRole[] = ["name", "path", "verbs", "handler"];

export const REGISTER_FUNCTIONS = new Map<string, RegisterRole[]>([
  ["RegisterHttpCallback", [...ROUTE, "_", "category", "_", "descriptors"]],
  ["RegisterRPC", [...ROUTE, "_", "category", "_", "descriptors"]],
  ["RegisterNewRoute", [...ROUTE, "_", "_", "category"]],
  ["RegisterNewRouteWithArguments", [...ROUTE, "descriptors", "_", "_", "category"]],
]);
export const BIND_ROUTE = "BindRoute";

export interface SendFunction {
  /** The index of the arguments. The name is always second. */
  argsAt: number;
  transport: "body" | "query";
  /** A member of `RpcExecutor`; a studio's client may have its own of the same name. */
  executor: boolean;
}

export const SEND_FUNCTIONS = new Map<string, SendFunction>([
  ["CallRpc", { argsAt: 3, transport: "body", executor: true }],
  ["CallRpcAsync", { argsAt: 2, transport: "body", executor: true }],
  ["CallRPCWithUrlParams", { argsAt: 2, transport: "query", executor: false }],
  ["ExecuteRpcCheckSuccess", { argsAt: 2, transport: "body", executor: false }],
  ["RunRpc", { argsAt: 2, transport: "body", executor: false }],
]);

export const ENGINE_RPCS: ReadonlySet<string> = new Set([
  "ListRegisteredRpcs",
  "GetRequestHistory",
  "ListSwaggerJson",
  "SwaggerUIHTML",
  "RegistrationFinished",
  ...["Initialize", "GetState", "GetAvailableTests", "RunTests", "GenerateReports"].map(
    (name) => `AutomationController${name}`,
  ),
]);

/** A file that contains one of these is read in the first round. A `global using` affects names in other files. */
export function anchorWords(options: LinkOptions, language: Language): string[] {
  if (language === "csharp")
    return [
      "global using",
      "CallRpc",
      "CallRPCWithUrlParams",
      "ExecuteRpcCheckSuccess",
      "RunRpc",
      ...options.callFunctions.keys(),
    ];
  const handlers = ["FHttpServerRequest", "FHttpServerResponse", "FHttpResultCallback", "FHttpRequestHandler"];
  return [
    "RegisterHttpCallback",
    "RegisterRPC",
    "RegisterNewRoute",
    BIND_ROUTE,
    ...handlers,
    ...options.registerFunctions.keys(),
  ];
}
