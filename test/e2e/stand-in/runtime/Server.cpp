#include "Frames.h"
#include "HttpServerModule.h"
#include "Probe.h"
#include "Routes.h"
#include "Text.h"

using namespace StandIn;

/** Each game defines it: what its start-up code does. */
void StartGame();

static bool bListening = ENGINE_MINOR_VERSION >= 8;

void FHttpServerModule::StartAllListeners() { bListening = true; }

FHttpServerModule& FHttpServerModule::Get()
{
	static FHttpServerModule Module;
	return Module;
}

static TArray<FString> Segments(const std::string& Path)
{
	TArray<FString> Found;
	for (size_t Start = 1, End; Start < Path.size(); Start = End + 1)
	{
		End = std::min(Path.find('/', Start), Path.size());
		Found.Add(FromUtf8(Path.substr(Start, End - Start)));
	}
	return Found;
}

static bool Matches(const FHttpPath& Route, const std::string& Path, TMap<FString, FString>& PathParams)
{
	const TArray<FString> Wanted = Segments(Utf8(Route.GetPath())), Given = Segments(Path);
	PathParams = {};
	if (Wanted.Num() != Given.Num()) return false;
	for (int32 Index = 0; Index < Wanted.Num(); ++Index)
	{
		if (**Wanted[Index] == u':') PathParams.Add(*Wanted[Index] + 1, Given[Index]);
		else if (Wanted[Index] != Given[Index]) return false;
	}
	return true;
}

static Wire::FReply Answer(const Wire::FRequest& In)
{
	if (In.Path == "/stand-in/seen") return {200, Utf8(Probe::TakeSeen())};

	FHttpServerRequest Request;
	for (const auto& Known : Verbs) if (In.Verb == Known.Key) Request.Verb = Known.Value;
	if (In.Verb == "OPTIONS") Request.Verb = EHttpServerRequestVerbs::VERB_OPTIONS;
	for (const auto& [Key, Value] : In.Headers) Request.Headers.Add(FromUtf8(Key), {FromUtf8(Value)});
	for (const auto& [Key, Value] : In.Query) Request.QueryParams.Add(FromUtf8(Key), FromUtf8(Value));
	for (const char Byte : In.Body) Request.Body.Add(Byte);
	const TArray<FString>* Length = Request.Headers.Find(TEXT("content-length"));
	if (In.Verb == "GET" && Length && FCString::Atoi(*(*Length)[0]) > 0) return {400, "{\"errorCode\":\"get_with_body\"}"};

	Wire::FReply Reply{0};
	const FHttpResultCallback OnComplete = [&Reply](TUniquePtr<FHttpServerResponse>&& Response)
	{
		if (Reply.Status != 0) Fail("OnComplete was called twice");
		Reply = {static_cast<int>(Response->Code), {Response->Body.begin(), Response->Body.end()}};
		if (const TArray<FString>* Type = Response->Headers.Find(TEXT("content-type"))) Reply.ContentType = Utf8((*Type)[0]);
	};
	// A copy, because a handler may register or remove routes.
	for (const auto& [Name, Route] : TMap<FName, FRoute>(Routes))
	{
		if (!Overlap(Route.Info.RequestVerbs, Request.Verb) || !Matches(Route.Info.RoutePath, In.Path, Request.PathParams)) continue;
		const bool bHandled = Run(Route.Handler, Request, OnComplete);
		if (!bHandled && Reply.Status != 0) Fail("a handler called OnComplete and returned false");
		if (!bHandled) continue;
		for (int32 Frame = 0; RunFrame(Frame < 100); ++Frame) {}
		if (Reply.Status == 0) Fail("a handler returned true and never called OnComplete, so its caller would hang");
		return Reply;
	}
	return {404, "{\"errorCode\":\"route_not_found\"}"};
}

int main()
{
	StartGame();
	if (!bListening) Fail("nothing called StartAllListeners");
	Wire::Serve(Answer);
}
