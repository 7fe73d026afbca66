import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { folderWith, nmea, ROOT } from "../../support/cli.js";
import { log } from "../../support/logs.js";
import { dataOf, driving, lost, seconds, textOf } from "./support.js";

const DRIVE = log(seconds(0, 20).map((second) => driving(second)));
const built = (name) => readFileSync(join(ROOT, "dist", name), "utf8");

describe("nmea report", () => {
  it("refuses to write over the config file that it reads", () => {
    const config = '{ "strict": true }';
    const cwd = folderWith({ "drive.nmea": DRIVE, "nmea.config.json": config });
    expect(nmea(["report", "drive.nmea", "-o", "nmea.config.json"], { cwd })).toMatchObject({
      code: 2,
      stderr: "nmea: nmea.config.json is also an input; write to another file\n",
    });
    expect(readFileSync(join(cwd, "nmea.config.json"), "utf8")).toBe(config);
    expect(readdirSync(cwd).sort()).toEqual(["drive.nmea", "nmea.config.json"]);
  });

  it("writes one file, whose policy allows its own script and style and the base map alone", () => {
    const cwd = folderWith({ "drive.nmea": DRIVE });
    expect(nmea(["report", join(cwd, "drive.nmea"), "-o", "out.html"], { cwd })).toMatchObject({
      code: 0,
      stdout: "",
      stderr: "",
    });
    const page = readFileSync(join(cwd, "out.html"), "utf8");
    const hashOf = (tag) =>
      createHash("sha256")
        .update(new RegExp(`<${tag}>(.*?)</${tag}>`, "s").exec(page)[1])
        .digest("base64");
    expect(/"Content-Security-Policy" content="(.*?)"/.exec(page)[1].replaceAll("&#39;", "'").split("; ")).toEqual([
      "default-src 'none'",
      `script-src 'sha256-${hashOf("script")}'`,
      `style-src 'sha256-${hashOf("style")}'`,
      "img-src data: https://sgx.geodatenzentrum.de",
      "base-uri 'none'",
      "form-action 'none'",
    ]);
    expect(page).toContain("<h1>drive.nmea</h1>");
    expect(page).not.toContain(cwd);
  });

  it("gives the same bytes in any zone and locale", () => {
    const run = (env) => nmea(["report"], { input: DRIVE, env }).stdout;
    const page = run({});
    expect(dataOf(page).map.track.lat).toHaveLength(20);
    expect(run({ TZ: "America/St_Johns", LC_ALL: "de_DE.UTF-8" })).toBe(page);
  });

  it.each(["gpx", "kml"])("reads %s", (format) => {
    const { code, stdout } = nmea(["report"], { input: nmea(["convert", "--to", format], { input: DRIVE }).stdout });
    expect(code).toBe(0);
    expect(dataOf(stdout).map.track.seconds).toEqual(seconds(0, 20));
  });

  it.each([
    ["has no fix", log(lost(0), lost(1)), "No fix in 2 epochs"],
    ["fails validation", `${DRIVE}$GPGGA,1*00\r\n${DRIVE}`, "Failed"],
  ])("exits with 0 for a log that %s", (_, input, said) => {
    const { code, stdout } = nmea(["report"], { input });
    expect(code).toBe(0);
    expect(textOf(stdout)).toContain(said);
  });

  it.each([
    ["", /empty/],
    ["$GPGGA,1*00\r\n", /checksum/],
    ["Dear diary\n", /no NMEA sentences/],
    ['<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"/>', /no track points/],
  ])("exits with 1 and writes nothing for %j", (input, cause) => {
    const cwd = folderWith({ "old.html": "old" });
    for (const name of ["new.html", "old.html"]) {
      expect(nmea(["report", "-o", name], { input, cwd })).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(cause),
      });
    }
    expect(existsSync(join(cwd, "new.html"))).toBe(false);
    expect(readFileSync(join(cwd, "old.html"), "utf8")).toBe("old");
  });

  it("shows what it could read of a cut-off input, says so on the page, and exits with 2", () => {
    const packed = gzipSync(readFileSync(join(ROOT, "samples/trip.nmea")));
    const { code, stdout } = nmea(["report"], { input: packed.subarray(0, packed.length / 2) });
    expect(code).toBe(2);
    expect(textOf(stdout)).toMatch(/Cut off .* The input was not read to its end/);
  });

  it("agrees with validate where a config file changes the rules", () => {
    const cwd = folderWith({ "nmea.config.json": '{ "limits": { "minSats": 9 } }' });
    expect(nmea(["validate"], { input: DRIVE, cwd }).code).toBe(1);
    expect(textOf(nmea(["report"], { input: DRIVE, cwd }).stdout)).toContain("Failed");
  });

  it("keeps Leaflet and uPlot out of the command's bundle, and their licences with every copy", () => {
    expect(built("cli.cjs")).not.toMatch(/leaflet-pane|u-cursor/);
    for (const text of [built("THIRD-PARTY.txt"), nmea(["report"], { input: DRIVE }).stdout]) {
      expect(text).toMatch(/Copyright \(c\) [\d-]+, \w+ Agafonkin.*Redistribution and use/s);
      expect(text).toMatch(/Copyright \(c\) \d+ Leon Sorokin.*Permission is hereby granted/s);
    }
  });
});
