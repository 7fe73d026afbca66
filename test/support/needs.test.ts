import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./cli.js";
import { lackOf } from "./needs.js";

test.each([
  ["all is there", ".", { tools: [process.execPath], data: ["corpus"] }, /^$/, false],
  ["the shared folder lacks data", ".", { data: ["corpus", "schemas"] }, / lacks schemas /, true],
  ["there is no shared folder", "gone", { data: ["corpus"] }, /^there is no folder .*gone with corpus/, false],
  ["a tool is missing as well", "gone", { tools: ["no-such-tool"], data: ["corpus"] }, /^no-such-tool is not/, true],
])("the reason for a skip, and whether it is a fault, when %s", (_, folder, wanted, reason, isFault) => {
  const shared = join(folderWith({ corpus: "" }), folder);
  expect(lackOf(wanted, shared)).toEqual({ reason: expect.stringMatching(reason), isFault });
});
