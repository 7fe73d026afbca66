// What must hold for any input at all.
import assert from "node:assert/strict";
import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { ClockAudit } from "../../src/analysis/clock/audit.js";
import { loadProfile } from "../../src/analysis/profiles/load.js";
import { PROFILE_NAMES } from "../../src/analysis/profiles/names.js";
import { StatsCollector } from "../../src/analysis/stats/collector.js";
import { Validator } from "../../src/analysis/validation/validator.js";
import { Converter } from "../../src/commands/convert/converter.js";
import { Filtering } from "../../src/commands/convert/filtering.js";
import { PlaceCollector } from "../../src/model/place-collector.js";
import { COLUMNS } from "../../src/output/csv-columns.js";
import { OutputQueue } from "../../src/output/output-queue.js";
import { FORMATS } from "../../src/output/registry.js";
import { TrackSink } from "../../src/output/track-sink.js";
import { combined } from "../../src/pipeline/read-log.js";
import { readSettings } from "../../src/pipeline/settings.js";
import { isMessageRecord, messageValues } from "../../src/protocols/ubx/record.js";
import { bytesOf, chunked, outcome } from "../support/bytes.js";
import { read } from "../support/logs.js";

const PROFILES = [null, ...PROFILE_NAMES.map(loadProfile)];
const OPTIONS = [{}, {}, { ignoreChecksum: true }, { fixRollover: true }, { date: "2016-12-31" }, { talkers: ["GP"] }];
const FILTERS = [{ dropSpikes: true }, { every: 2, splitGap: 1, maxHdop: 2 }];
const FILTERINGS = [undefined, undefined, ...FILTERS.map((filters) => new Filtering(filters))];
const COLUMN_NAMES = COLUMNS.map(({ name }) => name);
const MISTAKE = /\bNaN\b|Infinity|undefined|\[object /;

/** As JSON, which would otherwise hide a NaN as null. */
function spelled(value) {
  return JSON.stringify(value, (_, item) => (typeof item === "number" && !Number.isFinite(item) ? `${item}` : item));
}

function assertNoMistake(what, text) {
  const mistake = MISTAKE.exec(text);
  if (mistake) assert.fail(`${what} holds ${text.slice(Math.max(0, mistake.index - 60), mistake.index + 30)}`);
}

async function analyse(bytes, options, pick) {
  const settings = await readSettings(options);
  const analyses = [
    new Validator(settings, { profile: pick(PROFILES), limits: { minFixRate: 50, maxGap: 1, maxHdop: 2, minSats: 4 } }),
    new ClockAudit(settings),
    new StatsCollector(),
  ];
  const decoder = {
    record(record) {
      const data = isMessageRecord(record) ? messageValues(record) : record.data;
      assertNoMistake(record.address.type, spelled([data, record.observations]));
    },
  };
  const summary = await read([bytes], combined(decoder, ...analyses), options);
  const results = analyses.map((analysis) => analysis.finish(summary));
  for (const [index, result] of results.entries()) assertNoMistake(analyses[index].constructor.name, spelled(result));
  for (const { message } of results[0].findings) assert.doesNotMatch(message, /\p{Cc}/u);
  return results[0].findings;
}

async function write(bytes, options, pick) {
  const format = pick(FORMATS);
  const formatOptions = { columns: COLUMN_NAMES, points: pick([true, false]), gpxVersion: pick(["1.0", "1.1"]) };
  const out = new OutputQueue();
  const places = new PlaceCollector();
  const sink = new TrackSink(await format.create(out, formatOptions), places, format.holdsPlaces);
  const settings = await readSettings(options);
  const conversion = { format: { ...format, copier: undefined }, formatOptions, settings, filtering: pick(FILTERINGS) };
  const converter = new Converter("fuzz", conversion, { sink, places }, out);
  await read([bytes], converter.listener, options);
  await converter.end(() => {});
  sink.end();
  const written = Buffer.concat(Array.from(out.drain(), (piece) => Buffer.from(piece)));
  const text = written.toString();
  assertNoMistake(format.name, text);
  if (text.startsWith("<")) new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, "text/xml");
  if (text.startsWith("{")) {
    for (const json of format.name === "jsonl" ? text.trimEnd().split("\n") : [text]) JSON.parse(json);
  }
  if (format.name === "nmea") assert.deepEqual((await outcome(written)).summary.lost, new Map());
}

/** Throws if anything is amiss. Returns the kinds of finding, by which the fuzzer tells that an input is new. */
export async function examine(input, random) {
  const pick = (items) => items[random(items.length)];
  const bytes = bytesOf(input);
  const options = pick(OPTIONS);
  const whole = await outcome(bytes, options);
  const pieces = await outcome(chunked(bytes, 1 + random(5), 1 + random(200), 1 + random(200)), options);
  // How much of damaged gzip data comes out depends on zlib's buffers.
  if (whole.summary.failure === null) assert.deepEqual(pieces, whole);
  for (const { lat, lon } of whole.fixes) assert.ok(Math.abs(lat) <= 90 && Math.abs(lon) <= 180, `${lat},${lon}`);
  await write(bytes, options, pick);
  const findings = await analyse(bytes, options, pick);
  return findings.map(({ rule, message }) => `${rule} ${message.replace(/".*"|\S*\d\S*/g, "")}`);
}
