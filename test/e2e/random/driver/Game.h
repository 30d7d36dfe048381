#pragma once

#include "Async/Future.h"

/** The game's state. This folder is not scanned, so the analysis cannot know it; the driver sets it for each call. */
namespace Game
{
bool IsPaused();
bool HasPawn();
bool IsInMatch();
int32 CountPlayers();
/** False in the first frame after the call, and true from the second. */
bool HasLoaded();
/** Its value comes after the handler has returned. */
TFuture<int32> LoadScore();
}
