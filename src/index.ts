// The library. Whatever is exported here must keep working in every later release, so it is kept small.
export type {
  AnnouncementEvent,
  ClockConflictEvent,
  ClockEvent,
  ClockReport,
  ClockStepEvent,
  LeapEvent,
  LeapStyle,
  LeapVerdict,
  OffsetEvent,
  RolloverEvent,
} from "./analysis/clock/events.js";
export type { FilterOptions } from "./analysis/filters/options.js";
export type { TimingStats } from "./analysis/latency.js";
export type * from "./analysis/stats/types.js";
export type { Finding, Limits, Severity } from "./analysis/validation/rule.js";
export type { Validation } from "./analysis/validation/validator.js";
export { auditClock, type SummarizeOptions, summarize, type ValidateOptions, validate } from "./api/analyze.js";
export type { Input } from "./api/input.js";
export type { Listener } from "./api/plain-listener.js";
export type {
  CommandContext,
  Plugin,
  PluginCommand,
  PluginFields,
  PluginRule,
  PluginSentence,
} from "./api/plugins/plugin.js";
export {
  type Damage,
  type FixOptions,
  parseSentence,
  readFixes,
  readSentences,
  type StreamOptions,
} from "./api/read.js";
export { type FormatName, type WritableFix, type WriteOptions, writeFixes } from "./api/write.js";
export type { OptionDefinition } from "./cli/options.js";
export { NmeaError } from "./errors.js";
export type { UtcDate } from "./model/calendar.js";
export type { Fix, FixQuality } from "./model/fix.js";
export type { SatelliteInView } from "./model/observation.js";
export type { Places, Route, Waypoint } from "./model/places.js";
export type { InstrumentQuantity } from "./model/readings.js";
export type { Constellation } from "./model/satellites.js";
export type { UtcTime } from "./model/utc-time.js";
export type { FormatDefinition, FormatOptions, TextOutput, TrackWriter } from "./output/format.js";
export type { ReadOptions } from "./pipeline/settings.js";
export type { AisMessage } from "./protocols/ais/messages.js";
export type { DateForm } from "./protocols/nmea/fields.js";
export type { Quantity } from "./protocols/nmea/quantities.js";
export type { SentenceType } from "./protocols/nmea/registry.js";
export type { KnownSentence, Sentence, UnknownSentence } from "./protocols/nmea/sentence.js";
export type { TransducerReading } from "./protocols/nmea/transducers.js";
