// A table's columns come from its definition. Real records must fit them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { layoutOf } from "../../src/commands/decode/table/columns.js";
import { tableTypeOf } from "../../src/commands/decode/table/table-type.js";
import { SENTENCE_DEFINITIONS } from "../../src/protocols/nmea/registry.js";
import { isMessageRecord, messageValues } from "../../src/protocols/ubx/record.js";
import { SHARED } from "../support/cli.js";
import { read } from "../support/logs.js";
import { needs } from "../support/needs.js";

const FOLDERS = ["corpus", "real/boats", "real/ubx", "real/ais"];
needs({ data: FOLDERS });

const shapeOf = (type) => tableTypeOf(type.toUpperCase(), SENTENCE_DEFINITIONS).shape;

function columnsOf(shape) {
  return layoutOf(shape, []).columns.map(({ name, kind, isList }) => `${name} ${kind}${isList ? "[]" : ""}`);
}

test("no real record needs a column, or a kind of column, that its definition does not give", async () => {
  const shapes = new Map();
  const record = (next) => {
    const { type, isKnown } = next.address;
    if (!isKnown) return;
    if (!shapes.has(type)) shapes.set(type, shapeOf(type));
    shapes.get(type).add(isMessageRecord(next) ? messageValues(next) : next.data);
  };
  for (const folder of FOLDERS) {
    const names = readdirSync(join(SHARED, folder)).filter((name) => /\.(log|gz|aivdm)$/.test(name));
    for (const name of names) await read([readFileSync(join(SHARED, folder, name))], { topics: "all", record });
  }
  expect([...shapes.keys()]).toEqual(expect.arrayContaining(["GSV", "VDM", "PSXN", "UBX-NAV-SAT"]));
  for (const [type, shape] of shapes) expect.soft(columnsOf(shape), type).toEqual(columnsOf(shapeOf(type)));
});
