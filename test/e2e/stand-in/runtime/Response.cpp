#include "HttpServerResponse.h"
#include "Text.h"

TUniquePtr<FHttpServerResponse> FHttpServerResponse::Create(const FString& Text, FString ContentType)
{
	TUniquePtr<FHttpServerResponse> Response = MakeUnique<FHttpServerResponse>();
	Response->Code = EHttpServerResponseCodes::Ok;
	Response->Headers.Add(TEXT("content-type"), {ContentType});
	for (const char Byte : Utf8(Text)) Response->Body.Add(Byte);
	return Response;
}

TUniquePtr<FHttpServerResponse> FHttpServerResponse::Ok()
{
	TUniquePtr<FHttpServerResponse> Response = MakeUnique<FHttpServerResponse>();
	Response->Code = EHttpServerResponseCodes::NoContent;
	return Response;
}

TUniquePtr<FHttpServerResponse> FHttpServerResponse::Error(EHttpServerResponseCodes Status, const FString& ErrorCode, const FString& Message)
{
	std::string Text;
	// The engine also escapes apostrophes, which is not JSON.
	for (const char Byte : "{\"errorCode\":" + Wire::Quote(Utf8(ErrorCode)) + ",\"errorMessage\":" + Wire::Quote(Utf8(Message)) + "}")
	{
		Text += Byte == '\'' ? "\\'" : std::string(1, Byte);
	}
	TUniquePtr<FHttpServerResponse> Response = Create(FromUtf8(Text), TEXT("application/json"));
	Response->Code = Status;
	return Response;
}
