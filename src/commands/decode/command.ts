import { type Command, defineCommand } from "../../cli/command.js";
import { choice, list } from "../../cli/options.js";
import type { SentenceDefinition } from "../../protocols/nmea/definition.js";
import { DECODE_FORMATS } from "./view.js";

export function decode(sentences: readonly SentenceDefinition[]): Command {
  return defineCommand({
    name: "decode",
    summary: "Explain each field of each sentence",
    description:
      "Show each sentence's fields with their raw text and meaning, as JSON, or as a table of one type. In place of an input, give a sentence itself, in single quotes.",
    options: {
      format: choice(
        "format",
        "each sentence explained (the default) or as JSON, or a table of one --type",
        DECODE_FORMATS,
      ),
      type: {
        ...list("TYPE,...", "show these sentence types only, such as RMC,GGA", String),
        choices: [...new Set(sentences.map(({ type }) => type.split(",")[0]))],
      },
    },
    examples: [
      ["nmea decode '$GPGLL,5925.1234,N,02444.5678,E,101500.00,A,A*69'", "explain one sentence"],
      ["nmea decode --type RMC,GGA drive.nmea | less", "read two types from a log"],
      ["nmea decode --format jsonl --type DPT boat.nmea | jq .depthMeters", "pull one value out"],
      ["nmea decode --format csv --type GSV drive.nmea -o sky.csv", "a row for each satellite, with its time"],
    ],
    async run(session, { format = "text", type = [] }) {
      const { runDecode } = await import("./run.js");
      return runDecode(session, format, type);
    },
  });
}
