import { expect, test } from "vitest";
import { OutputQueue } from "../../src/output/output-queue.js";
import { Spool } from "../../src/output/spool.js";

test("what went to disk comes back whole and in its place, and the spool can be used again", () => {
  const [spool, output] = [new Spool(), new OutputQueue()];
  const blocks = [..."abcdefghi"].map((letter) => letter.repeat(1_100_000));
  for (const round of [blocks, ["z"]]) {
    for (const block of round) {
      spool.writer.text(block);
      spool.spillIfFull();
    }
    expect(spool.writer.length).toBeLessThan(2_000_000);
    spool.moveTo(output.text("<"));
    output.text(">");
  }
  const text = Array.from(output.drain(), (piece) => Buffer.from(piece).toString()).join("");
  expect(text === `<${blocks.join("")}><z>`).toBe(true);
});
