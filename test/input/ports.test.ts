// What Windows does is injected here: none of it has run on Windows.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { withNoDataWarning } from "../../src/cli/no-data-warning.js";
import { refuseToOverwrite } from "../../src/cli/output.js";
import { RecordingFile } from "../../src/commands/record/recording-file.js";
import { searchedChunks, USUAL_RATES } from "../../src/input/baud-search.js";
import { expandInputs } from "../../src/input/expand.js";
import { cannotOpen } from "../../src/input/serial-port.js";
import { readSettings } from "../../src/pipeline/settings.js";
import { datedLog } from "../support/bytes.js";
import { folderWith, nmea, startNmea } from "../support/cli.js";
import { listen, until } from "../support/live.js";

function inject(name, behave) {
  const real = fs[name];
  vi.spyOn(fs, name).mockImplementation((...args) => behave(real, ...args));
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

describe("the search for a rate", () => {
  async function search(chunksAt) {
    vi.useFakeTimers();
    const result = { text: "", notices: [], error: null };
    async function* open(rate, signal) {
      for (const text of chunksAt(rate)) yield Buffer.from(text);
      if (!chunksAt(rate).includes("end")) await new Promise((resolve) => signal.addEventListener("abort", resolve));
    }
    const helpers = {
      isReadable: async (bytes) => bytes.includes("good"),
      notify: (text) => result.notices.push(text),
    };
    const reading = (async () => {
      for await (const chunk of searchedChunks("port", open, helpers, new AbortController().signal))
        result.text += chunk;
    })().catch((error) => (result.error = error.message));
    await vi.advanceTimersByTimeAsync(USUAL_RATES.length * 3000);
    await reading;
    return result;
  }

  test("passes on all that came at the right rate, and nothing from the others", async () => {
    expect(await search((rate) => (rate === 115200 ? ["go", "od", " ", "end"] : ["noise"]))).toEqual({
      text: "good end",
      notices: [expect.stringContaining("found 115200 baud")],
      error: null,
    });
  });

  test.each([
    [[], /nothing arrived; .*no other program/],
    [["noise"], /45 bytes arrived, but no NMEA or UBX checksum passed/],
  ])("gives up with the reason: %j", async (chunks, reason) => {
    expect((await search(() => chunks)).error).toMatch(reason);
  });
});

test("a silent port may be another program's", async () => {
  const settings = await readSettings({});
  vi.useFakeTimers();
  const warnings = [];
  const chunks = () => ({ [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) });
  const source = { name: "port", isLive: true, port: "fixed", chunks };
  void withNoDataWarning(source, settings, (text) => warnings.push(text))
    .chunks()
    .next();
  await vi.advanceTimersByTimeAsync(6000);
  expect(warnings).toEqual([expect.stringContaining("no other program, such as gpsd, is reading the port")]);
});

test("gpsd is asked for the one device that the address names", async () => {
  const { port, client } = await listen();
  startNmea(["stats", `gpsd://127.0.0.1:${port}:/dev/ttyAMA0`]);
  let request = "";
  (await client).on("data", (bytes) => (request += bytes));
  await until(() => request.endsWith("\n"));
  expect(request).toBe('?WATCH={"enable":true,"nmea":true,"device":"/dev/ttyAMA0"}\n');
});

describe("a pattern", () => {
  test("has parentheses that match themselves", () => {
    const cwd = folderWith({ "log (2) a.nmea": datedLog(1), "log 2 b.nmea": datedLog(2) });
    const { files } = JSON.parse(nmea(["stats", "--format", "json", "log (2)*"], { cwd }).stdout);
    expect(files.map(({ file }) => file)).toEqual(["log (2) a.nmea"]);
  });

  test("ignores letter case where the file system does", async () => {
    const folder = folderWith({ "GPS001.LOG": "" });
    const matches = async () => (await expandInputs([join(folder, "*.log")], false)).failures.size === 0;
    expect(await matches()).toBe(fs.existsSync(join(folder, "gps001.log")));
    inject("existsSync", (real, path) => real(path) || path.endsWith("gps001.log"));
    expect(await matches()).toBe(true);
  });
});

describe("as on Windows", () => {
  test("a recording is repaired though a file open for appending cannot be truncated", async () => {
    const path = join(folderWith(), "a.gz");
    fs.writeFileSync(path, Buffer.concat([gzipSync(datedLog(2)), gzipSync(datedLog(1, 2)).subarray(0, 11)]));
    const appending = new Set();
    inject("openSync", (real, ...args) => {
      const fd = real(...args);
      appending[args[1] === "a" ? "add" : "delete"](fd);
      return fd;
    });
    inject("ftruncateSync", (real, fd, length) => {
      if (appending.has(fd)) throw Object.assign(new Error("EPERM"), { code: "EPERM" });
      real(fd, length);
    });
    (await RecordingFile.open(path, () => {})).close();
    expect(gunzipSync(fs.readFileSync(path)).toString()).toBe(datedLog(2));
  });

  test("two files whose IDs differ only past 53 bits are not the same file", () => {
    const folder = folderWith({ a: "", b: "" });
    inject("statSync", (real, path, options) => {
      const id = 2n ** 60n + BigInt(String(path).endsWith("a"));
      return Object.assign(real(path, options), { ino: options?.bigint ? id : Number(id) });
    });
    expect(() => refuseToOverwrite(join(folder, "a"), [join(folder, "b")])).not.toThrow();
    expect(() => refuseToOverwrite(join(folder, "a"), [join(folder, "a")])).toThrow();
  });

  test("a COM port that denies access is busy", () => {
    expect(cannotOpen("COM3", new Error("Opening COM3: Access denied")).message).toMatch(
      /another program.*is using it/,
    );
  });
});
