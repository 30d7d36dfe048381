// `scaffold` on the C++ side: a hook or an endpoint from the layers that are there.
import { expect, test } from "vitest";
import type { Change } from "../../../src/scaffold/plan.js";
import { type Project, project } from "../../support/project.js";
import { STYLES, style } from "./house-styles.js";

const SIGNATURE = "const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete";

const codeOf = (p: Project): string[] =>
  Object.entries(p.sources()).map(([file, bytes]) => `${file}\n${bytes}`.replace(/\n\s*\n/g, "\n"));

async function changesOf(p: Project, command: string): Promise<string[]> {
  const { changes }: { changes: Change[] } = await p.json(`${command} --json`);
  return changes
    .filter(({ file, text }) => /\.(h|cpp)$/.test(file) && !text.startsWith("#include"))
    .map((it) => it.text);
}

// Without `&`, the name in `CreateStatic(Name)` may be a variable, so a handler that was removed is skipped there.
test.each(STYLES.filter((name) => name !== "anonymous-namespace"))(
  "a removed layer is scaffolded again: %s",
  async (name) => {
    const p = project(style(name));
    const { changes }: { changes: Change[] } = await p.json("generate Tow ship:string rush:bool=true --write --json");
    const whole = codeOf(p);
    for (const layers of [["endpoint"], ["hook", "endpoint"]]) {
      for (const { layer, file, text } of changes)
        if (layers.includes(layer) && !text.startsWith("#include")) p.edit(file, `${text}\n`, "");
      await p.run("scaffold Tow --write");
      expect(codeOf(p)).toEqual(whole);
    }
  },
);

test("a declared handler gets only a body, which is const like its declaration", async () => {
  const p = project(style("engine-of-2019"));
  p.edit("Source/MineRpcs.cpp", /\nbool FMineRpcs::HttpPumpWater.*/s, "");
  expect(await changesOf(p, "scaffold PumpWater")).toEqual([
    `bool FMineRpcs::HttpPumpWater(${SIGNATURE}) const
{
	// TODO(rpckit): implement PumpWater, and reply with a success instead.
	OnComplete(FHttpServerResponse::Error(EHttpServerResponseCodes::ServerError, TEXT("not_implemented"), TEXT("PumpWater is not implemented")));
	return true;
}`,
  ]);
});

test("a handler that nothing registers gets a hook that declares what it reads", async () => {
  const p = project(style("table"));
  p.edit("Source/DepotRpcs.h", "};", `\tbool HttpWeighCartCommand(${SIGNATURE});\n};`);
  p.edit(
    "Source/DepotRpcs.cpp",
    /$/,
    `bool UDepotRpcs::HttpWeighCartCommand(${SIGNATURE})
{
	Weigh(GetJsonObjectFromRequestBody(Request.Body)->GetIntegerField(TEXT("cart")));
	OnComplete(CreateSimpleResponse(true));
	return true;
}
`,
  );
  expect(await changesOf(p, "scaffold WeighCart")).toEqual([
    `	const FExternalRpcArgumentDesc CartDesc(TEXT("cart"), TEXT("int"), TEXT("Cart"));
	RegisterHttpCallback(
		FName(TEXT("WeighCart")),
		FHttpPath(TEXT("/depot/WeighCart")),
		EHttpServerRequestVerbs::VERB_POST,
		FHttpRequestHandler::CreateUObject(this, &UDepotRpcs::HttpWeighCartCommand),
		true,
		TEXT("Unknown"),
		TEXT("raw"),
		{ CartDesc });`,
  ]);
});

test.each([
  ["its declaration", "LightOven (Source/BakeryRpcs.h:19)", false],
  ["the helper that binds it", "KneadDough (Source/BakeryRpcs.cpp:22)", true],
])("a handler of another signature, judging by %s, is skipped", async (_, model, isUndeclared) => {
  const p = project(style("json-adapter"));
  p.edit("Source/BakeryRpcs.cpp", /\nvoid UBakeryRpcs::LightOven.*/s, "");
  if (isUndeclared) p.edit("Source/BakeryRpcs.h", /\tvoid LightOven.*\n/, "");
  const { changes, skipped } = await p.json("scaffold --all --layers endpoint --json");
  const reason = `Its handler is not a bool function of a request and a callback, judging by ${model}. Write it by hand.`;
  expect({ changes, skipped }).toEqual({ changes: [], skipped: [{ rpc: "LightOven", reason }] });
});
