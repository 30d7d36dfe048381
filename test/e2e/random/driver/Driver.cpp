// Reads one call from each line of its first file, and writes what happened to the same line of its second.
#include <fstream>
#include <map>

#include "Async/Async.h"
#include "Dom/JsonObject.h"
#include "Frames.h"
#include "Game.h"
#include "Routes.h"
#include "Subject.h"
#include "Text.h"

/** Enough for a ticker that other deferred work starts to run twice. */
constexpr int32 TickerFrames = 4;

static std::map<std::string, double> State;
static int32 Frame = 0;

bool Game::IsPaused() { return State["IsPaused"]; }
bool Game::HasPawn() { return State["HasPawn"]; }
bool Game::IsInMatch() { return State["IsInMatch"]; }
int32 Game::CountPlayers() { return State["CountPlayers"]; }
bool Game::HasLoaded() { return Frame > 0; }
TFuture<int32> Game::LoadScore() { return Async(EAsyncExecution::ThreadPool, [] { return 7; }); }

static std::map<std::string, FSubject>& Subjects()
{
	static std::map<std::string, FSubject> All;
	return All;
}

bool AddSubject(const char* Name, FSubject Subject) { return Subjects().emplace(Name, Subject).second; }

static const Wire::FJson& Member(const Wire::FJson& Object, const char* Key)
{
	for (const Wire::FJson& Child : Object.Children) if (Child.Key == Key) return Child;
	StandIn::Fail("a call lacks one of its keys");
}

static void Append(std::string& List, const std::string& Item) { List += (List.empty() ? "" : ",") + Item; }

static std::string Describe(const FHttpServerResponse& Response, bool bLate)
{
	const TArray<FString>* Type = Response.Headers.Find(TEXT("content-type"));
	return "{\"status\":" + std::to_string(static_cast<int>(Response.Code))
		+ ",\"contentType\":" + (Type ? Wire::Quote(Utf8((*Type)[0])) : "null")
		+ ",\"body\":" + Wire::Quote({Response.Body.begin(), Response.Body.end()})
		+ ",\"afterReturn\":" + (bLate ? "true" : "false") + "}";
}

static std::string Perform(const Wire::FJson& Call)
{
	State.clear();
	for (const Wire::FJson& Entry : Member(Call, "game").Children) State[Entry.Key] = Entry.Value;
	Frame = 0;
	StandIn::MissedFields.Empty();

	// A new object for each call, so that no call sees what another one stored.
	const std::string& Name = Member(Call, "rpc").Text;
	const FSubject& Subject = Subjects().at(Name);
	const TUniquePtr<UExternalRpcRegistrationComponent> Component(Subject.Create());
	Component->RegisterAlwaysOnHttpCallbacks();

	std::string Replies;
	bool bHasReturned = false;
	bool bHandled = false;
	{
		// The request and the callback end with the call, as in the engine.
		FHttpServerRequest Request;
		for (const char Byte : Member(Call, "body").Text) Request.Body.Add(Byte);
		for (const Wire::FJson& Entry : Member(Call, "query").Children) Request.QueryParams.Add(FromUtf8(Entry.Key), FromUtf8(Entry.Text));
		const FHttpResultCallback OnComplete = [&](TUniquePtr<FHttpServerResponse>&& Response)
		{
			Append(Replies, Describe(*Response, bHasReturned));
		};
		bHandled = StandIn::Run(StandIn::Routes[FName(Name.c_str())].Handler, Request, OnComplete);
	}
	bHasReturned = true;
	Subject.Trigger(Component.Get());
	while (StandIn::RunFrame(Frame < TickerFrames)) ++Frame;
	Component->DeregisterHttpCallbacks();

	std::string Missed;
	for (const FString& Key : StandIn::MissedFields) Append(Missed, Wire::Quote(Utf8(Key)));
	return std::string("{\"returned\":") + (bHandled ? "true" : "false") + ",\"replies\":[" + Replies + "],\"missedKeys\":[" + Missed + "]}";
}

int main(int, char** Arguments)
{
	std::ifstream Calls(Arguments[1]);
	std::ofstream Outcomes(Arguments[2]);
	// Each line is flushed, so that after a crash the number of lines tells which call it was.
	for (std::string Line; std::getline(Calls, Line);) Outcomes << Perform(Wire::Parse(Line)) << std::endl;
}
