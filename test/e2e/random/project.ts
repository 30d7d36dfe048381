// Writes handlers to disk as a project that rpckit can scan.
import fs from "node:fs";
import path from "node:path";
import type { Handler } from "./grammar/handler.js";

export const SOURCE_FOLDER = "Source/Random";

const COMMON_HEADER = `#pragma once

#include "Async/Async.h"
#include "Containers/Ticker.h"
#include "Engine/World.h"
#include "ExternalRpcRegistrationComponent.h"
#include "Game.h"
#include "HttpServerResponse.h"
#include "Misc/ScopeExit.h"
#include "Serialization/JsonSerializer.h"
#include "TimerManager.h"

inline TSharedPtr<FJsonObject> ParseBody(const FHttpServerRequest& Request)
{
	const FUTF8ToTCHAR Wide(reinterpret_cast<const ANSICHAR*>(Request.Body.GetData()), Request.Body.Num());
	TSharedPtr<FJsonObject> Json;
	FJsonSerializer::Deserialize(TJsonReaderFactory<>::Create(FString::ConstructFromPtrSize(Wide.Get(), Wide.Length())), Json);
	return Json;
}
`;

export const headerOf = ({ rpc, declarations }: Handler): string =>
  `#pragma once\n\n#include "Common.h"\n#include "${rpc}.generated.h"\n\n${declarations}\n`;

export const sourceOf = ({ rpc, definitions }: Handler): string => `#include "${rpc}.h"\n\n${definitions}\n`;

export function writeProject(root: string, handlers: Handler[]): void {
  const folder = path.join(root, SOURCE_FOLDER);
  fs.mkdirSync(folder, { recursive: true });
  // A folder that is kept may hold handlers from a run with more of them.
  for (const file of fs.readdirSync(folder)) if (/^Random\d+\.(h|cpp)$/.test(file)) fs.rmSync(path.join(folder, file));
  fs.writeFileSync(path.join(root, "Random.uproject"), "{}\n");
  fs.writeFileSync(path.join(folder, "Common.h"), COMMON_HEADER);
  for (const handler of handlers) {
    fs.writeFileSync(path.join(folder, `${handler.rpc}.h`), headerOf(handler));
    fs.writeFileSync(path.join(folder, `${handler.rpc}.cpp`), sourceOf(handler));
  }
}
