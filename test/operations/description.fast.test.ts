import { expect, test } from "vitest";
import { firstSentence, sentenceFromName } from "../../src/operations/description.js";

test.each([
  ["Lists the actors. Slow on large maps.", "Lists the actors."],
  [
    "/**\r\n * Spawns a bot, e.g. A grunt,\r\n * near the player. More.\r\n */",
    "Spawns a bot, e.g. A grunt, near the player.",
  ],
  ["/// Sets speed to 1.5 in Game.ini. Then more.", "Sets speed to 1.5 in Game.ini."],
  ["Kills a bot (any team. Really) at once. More.", "Kills a bot (any team. Really) at once."],
  ["Gives ammo, health etc. to a bot. More.", "Gives ammo, health etc. to a bot."],
  ["Gives ammo, health etc. Slow.", "Gives ammo, health etc."],
  ["Opens a menu\n@param Request Has the name. Really.", "Opens a menu"],
  ["@brief Opens a menu @return true.", "Opens a menu"],
  ["<summary>\nOpens a menu\n</summary>", "Opens a menu"],
  ["// -------\n// Opens a menu\n//\n// Details.", "Opens a menu"],
  ["Takes one of:\n - a\n - b", "Takes one of:"],
  ["メニューを開く。遅い。", "メニューを開く。"],
  ["@param Request The request,\n over two lines.", null],
  ["/** */", null],
  ["TODO(kim): split this\nin two.", null],
  ["FIXME: slow.\n\nLists the actors.", "Lists the actors."],
  ["Lists the actors\nTODO: in pages.", "Lists the actors"],
  ["Todo lists are kept per player.", "Todo lists are kept per player."],
  ["bool UGameRpcs::OnOld(const FHttpServerRequest& Request) const;", null],
  ["Spawns a bot (any team);\nit starts idle.", "Spawns a bot (any team); it starts idle."],
])("the first sentence of %j", (comment, sentence) => expect(firstSentence(comment)).toBe(sentence));

test.each([
  ["GetPlayerStatus", "Get player status."],
  ["UIOpenMenu", "UI open menu."],
  ["ListNPCsByID", "List NPCs by ID."],
  ["bot.spawn_wave2", "Bot spawn wave 2."],
  ["Play3DSound", "Play 3D sound."],
])("a sentence from %s", (name, sentence) => expect(sentenceFromName(name)).toBe(sentence));
