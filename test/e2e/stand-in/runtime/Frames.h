#pragma once

#include "CoreMinimal.h"

namespace StandIn
{
/**
 * Runs each task, timer and ticker that is waiting, once. Returns whether any is left for another frame.
 * Without bMayRepeat, tickers and looping timers end, so that one which never stops cannot hang a test.
 */
bool RunFrame(bool bMayRepeat);
}
