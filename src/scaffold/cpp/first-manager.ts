// The skeleton of a project's first manager class. Hooks and handlers then go into it as into any other.
import path from "node:path";
import { fileStem } from "../../inventory/linking/contexts.js";
import { RpckitError } from "../../workspace/errors.js";
import { kindOf, namesIn } from "../../workspace/paths.js";
import { isHeader } from "../../workspace/scope.js";
import { blockWriter, indentUnit } from "../conventions/layout.js";
import { GUARD } from "../conventions/routes.js";
import { BASE_CLASS, type ProjectIndex } from "../project-index.js";
import { pascalCase } from "../text/casing.js";
import { ALWAYS_ON_FUNCTION } from "./register-function.js";

const DEFINES_GUARD =
  'PublicDefinitions.Add(Target.Configuration == UnrealTargetConfiguration.Shipping ? "WITH_RPC_REGISTRY=0" : "WITH_RPC_REGISTRY=1");';

export interface FirstManager {
  files: Map<string, string>;
  advice: string[];
}

/** The nearest `*.Build.cs` above a file. */
function buildFileOf(file: string, root: string): string | null {
  const folder = path.posix.dirname(file);
  const name = namesIn(path.join(root, folder)).find((candidate) => /\.Build\.cs$/i.test(candidate));
  if (name !== undefined) return path.posix.join(folder, name);
  return folder === "." || folder === file || folder.endsWith("..") ? null : buildFileOf(folder, root);
}

function cannotCreate(file: string, issue: string): RpckitError {
  return new RpckitError("Cannot create the manager class", {
    details: { File: file },
    issue,
    remediation: ["Pass --cpp with a new .cpp file whose name suits a class, such as Source/Game/GameRpcManager.cpp."],
  });
}

export function firstManager(file: string, contexts: string[], project: ProjectIndex): FirstManager {
  const { root } = project.scan.workspace;
  const stem = fileStem(file);
  if (isHeader(file) || !/^[A-Za-z][\w.-]*$/.test(stem))
    throw cannotCreate(file, "The class and its header are named after a source file.");
  const className = `U${/^\w+$/.test(stem) ? stem.replace(/^./, (first) => first.toUpperCase()) : pascalCase(stem)}`;
  const beside = file.replace(/\.\w+$/, ".h");
  const published = beside.replace(/\/Private\/(?=[^/]*$)/, "/Public/");
  const header = kindOf(path.join(root, path.posix.dirname(published))) === "folder" ? published : beside;
  if (kindOf(path.join(root, header)) !== null) throw cannotCreate(file, `Its header ${header} exists already.`);
  if (project.cpp.classesNamed(className).length > 0)
    throw cannotCreate(file, `The class ${className} exists already.`);

  const buildFile = buildFileOf(file, root);
  const module = buildFile ? path.posix.basename(buildFile).split(".")[0] : /(?:^|\/)Source\/(\w+)\//.exec(file)?.[1];
  const guard = project.learn(GUARD, project.examples) || "WITH_RPC_REGISTRY";
  const block = blockWriter(project, { file, language: "cpp" });
  const others = [...new Set(contexts)]
    .filter((name) => name !== "AlwaysOn")
    .map((name) => `Register${name}HttpCallbacks`);
  const headerText = `#pragma once

#include "CoreMinimal.h"
#include "ExternalRpcRegistrationComponent.h"
#include "HttpResultCallback.h"
#include "HttpServerRequest.h"
#include "${stem}.generated.h"

UCLASS()
class ${module ? `${module.toUpperCase()}_API ` : ""}${className} : public ${BASE_CLASS}
{
	GENERATED_BODY()

public:
#if ${guard}
	/** Creates the manager and registers its RPCs. Call it once, when the game starts. */
	static ${className}* Start();

${[`virtual void ${ALWAYS_ON_FUNCTION}() override;`, ...others.map((name) => `void ${name}();`)].map((line) => `\t${line}`).join("\n")}
#endif
};
`;
  const start = block(
    `${className}* ${className}::Start()`,
    `${className}* Manager = NewObject<${className}>();`,
    ...["AddToRoot", ALWAYS_ON_FUNCTION, ...others].map((name) => `Manager->${name}();`),
    "FHttpServerModule::Get().StartAllListeners();",
    "Manager->BroadcastRpcListChanged();",
    "return Manager;",
  );
  const functions = [
    start,
    block(`void ${className}::${ALWAYS_ON_FUNCTION}()`, `Super::${ALWAYS_ON_FUNCTION}();`),
    ...others.map((name) => block(`void ${className}::${name}()`)),
  ];
  const sourceText = `#include "${stem}.h"\n\n#include "HttpServerModule.h"\n\n#if ${guard}\n\n${functions.join("\n\n")}\n\n#endif\n`;
  const unit = indentUnit(project, { file, language: "cpp" });
  return {
    files: new Map([
      [header, headerText.replaceAll("\t", unit)],
      [file, sourceText.replaceAll("\t", unit)],
    ]),
    advice: [
      `Add to ${buildFile ?? "the module's Build.cs"}, unless it has them:\n  PublicDependencyModuleNames.AddRange(new string[] { "ExternalRpcRegistry", "HTTPServer", "Json" });`,
      ...(guard === "WITH_RPC_REGISTRY"
        ? [`Before Unreal 5.8, also define the guard in Build.cs:\n  ${DEFINES_GUARD}`]
        : []),
      `Nothing starts ${className} yet. Add to the game's start-up, such as the game instance's Init:\n  #if ${guard}\n  ${className}::Start();\n  #endif\nStart does the NewObject and AddToRoot, and calls the register functions, StartAllListeners and BroadcastRpcListChanged. Run the game with -rpcport=11223.`,
    ],
  };
}
