import { expect, it } from "vitest";
import { COLUMNS } from "../../../src/output/csv-columns.js";
import { FIELDS, mainName, meaningOf } from "../../../src/protocols/csv/names.js";

it("knows every column that convert writes", () => {
  expect(COLUMNS.map(({ name }) => name).filter((name) => meaningOf(name) === null)).toEqual([]);
});

it("gives no two fields one name", () => {
  for (const field of Object.keys(FIELDS)) expect(meaningOf(mainName(field))?.field).toBe(field);
});

it.each(["LatAc", "Longs", "VSpd", "time_offset", "speed_limit", "AltB"])(
  "does not take %s for a known name",
  (heading) => {
    expect(meaningOf(heading)).toBeNull();
  },
);
