// Joins the productions into a grammar, and writes one handler from it.
import { Dice } from "../dice.js";
import type { Input } from "../inputs.js";
import { DEFERRED_ANSWERS } from "./deferred.js";
import { block, Draft, type Grammar, type Lines, nested, type Scope, SLIPS, text } from "./draft.js";
import { body, FLOW_ANSWERS, FLOW_ENDINGS, FLOW_STEPS, refusal } from "./flow.js";
import { HELPER_ANSWERS, HELPER_ENDINGS, HELPER_STEPS } from "./helpers.js";
import { LOOP_ANSWERS, LOOP_HEADS, LOOP_STEPS } from "./loops.js";
import { READ_STEPS } from "./reads.js";
import { REPLY_PRODUCTIONS } from "./replies.js";
import { GUARD_ANSWERS, GUARD_ENDINGS, GUARD_STEPS } from "./scope-guards.js";
import { STORED_ANSWERS } from "./stored.js";
import { CONDITION_PRODUCTIONS } from "./values.js";

export interface Handler {
  rpc: string;
  className: string;
  /** The header and the source file, without their includes. */
  declarations: string;
  definitions: string;
  inputs: Input[];
  triggers: string[];
  productions: Set<string>;
}

const TABLES = {
  steps: [...READ_STEPS, ...FLOW_STEPS, ...LOOP_STEPS, ...HELPER_STEPS, ...GUARD_STEPS],
  endings: [...FLOW_ENDINGS, ...HELPER_ENDINGS, ...GUARD_ENDINGS],
  answers: [
    ...FLOW_ANSWERS,
    ...LOOP_ANSWERS,
    ...HELPER_ANSWERS,
    ...GUARD_ANSWERS,
    ...DEFERRED_ANSWERS,
    ...STORED_ANSWERS,
  ],
};

export const PRODUCTION_NAMES = [
  ...[...Object.values(TABLES), LOOP_HEADS, CONDITION_PRODUCTIONS, REPLY_PRODUCTIONS].flat().map(({ name }) => name),
  ...Object.keys(SLIPS),
];

/** A little over a third, because a slip on a path that cannot be taken is no fault. */
const SHARE_WITH_SLIP = 0.37;
const MAX_ATTEMPTS = 2000;

function handlerBody(draft: Draft): Lines {
  const scope: Scope = {
    depth: 0,
    callback: "OnComplete",
    leave: "return true;",
    returnsHandled: true,
    isTicker: false,
    hasThis: true,
    hasRequest: true,
    body: null,
    variables: [],
    isLater: false,
    inLoop: false,
    mustReply: false,
    answerUnderGuard: null,
  };
  const first: Lines = [];
  if (draft.dice.chance(0.7)) {
    first.push("const TSharedPtr<FJsonObject> Body = ParseBody(Request);");
    first.push(...block("if (!Body.IsValid())", refusal(nested(scope), draft, { mustLeave: true })));
    scope.body = draft.addInput({ source: "body", key: "", type: "object", values: [undefined, {}] });
  }
  if (draft.dice.chance(0.7)) first.push(...draft.expand(READ_STEPS, scope));
  return [...first, ...body(scope, draft, "success")];
}

function writeDraft(rpc: string, seed: string, grammar: Grammar, plantedSite: number | null): Draft {
  const draft = new Draft(rpc, new Dice(seed), grammar, plantedSite);
  const parameters = ["const FHttpServerRequest& Request", "const FHttpResultCallback& OnComplete"];
  draft.addMethod("bool", "Handle", parameters, handlerBody(draft));
  return draft;
}

/** Picks the kind of slip first, and favours the kinds that few handlers have a place for. */
function pickSlipSite({ slipSites, grammar }: Draft, dice: Dice): number | null {
  const kinds = [...new Set(slipSites)].filter(grammar.isEnabled);
  if (kinds.length === 0 || !dice.chance(SHARE_WITH_SLIP)) return null;
  const kind = dice.pick(kinds, (slip) => SLIPS[slip]);
  return dice.pick([...slipSites.keys()].filter((site) => slipSites[site] === kind));
}

function randomDraft(rpc: string, seed: string, grammar: Grammar): Draft {
  // The first draft is correct, and shows where a slip can go. The second makes the same choices, and has the slip.
  const correct = writeDraft(rpc, seed, grammar, null);
  const site = pickSlipSite(correct, new Dice(`${seed} slip`));
  return site === null ? correct : writeDraft(rpc, seed, grammar, site);
}

/** The result depends on the seed and the index alone, so a handler is the same whatever the number of handlers. */
export function randomHandler(seed: string, index: number, isEnabled: Grammar["isEnabled"]): Handler {
  const rpc = `Random${index}`;
  const write = (attempt: number): Draft => randomDraft(rpc, `${seed} ${index} ${attempt}`, { ...TABLES, isEnabled });
  // Each production has one of the first handlers, which is drawn until it uses it, so that every seed covers them all.
  const wanted = PRODUCTION_NAMES[index];
  let draft = write(0);
  for (
    let attempt = 1;
    wanted && isEnabled(wanted) && !draft.productions.has(wanted) && attempt < MAX_ATTEMPTS;
    attempt++
  ) {
    draft = write(attempt);
  }
  const { className, types, members, inputs, triggers, productions } = draft;
  const register = "RegisterAlwaysOnHttpCallbacks()";
  const hook = block(`void ${className}::${register}`, [
    `RegisterHttpCallback(FName(${text(rpc)}), FHttpPath("/random/${index}"), EHttpServerRequestVerbs::VERB_POST,`,
    "\tFHttpRequestHandler::CreateUObject(this, &ThisClass::Handle));",
  ]);
  const head = `class ${className} : public UExternalRpcRegistrationComponent`;
  const inClass = ["GENERATED_BODY()", "public:", `void ${register} override;`, ...members];
  return {
    rpc,
    className,
    declarations: [...types, "UCLASS()", ...block(head, inClass, ";")].join("\n"),
    definitions: [hook, ...draft.definitions].map((lines) => lines.join("\n")).join("\n\n"),
    inputs,
    triggers,
    productions,
  };
}
