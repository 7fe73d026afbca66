import type { Address } from "../../model/record.js";
import { AddressList } from "../address-list.js";
import { FrameReaders } from "../frame-readers.js";
import type { Protocol, Reader, ReaderOptions, RecordSink } from "../protocol.js";
import { diagnose, HEAD_BYTES } from "./diagnose.js";
import { type ParseOptions, Parser } from "./parser.js";
import { Scanner } from "./scanner.js";

async function openReader(sink: RecordSink, options: ReaderOptions & ParseOptions): Promise<Reader> {
  const frames = new FrameReaders(sink, options, new AddressList());
  const parser = new Parser(frames, options, frames);
  const scanner = new Scanner(parser);
  let head = Buffer.alloc(0);
  return {
    push(chunk) {
      if (head.length < HEAD_BYTES) head = Buffer.concat([head, chunk.subarray(0, HEAD_BYTES - head.length)]);
      scanner.push(chunk);
    },
    wait(isSilent) {
      scanner.wait();
      if (isSilent) frames.release();
    },
    end() {
      scanner.end();
      parser.end();
      frames.release();
    },
    totals() {
      const { otherCounts, otherFrames, ambiguous } = parser;
      const leftOut = new Set<Address>(parser.addresses.seen.filter(({ isSelected }) => !isSelected));
      const addresses = frames.addresses.all.filter((address) => !leftOut.has(address));
      const hasData = addresses.some(({ protocol, isKnown }) => protocol === "nmea" || isKnown);
      const binaryDiagnosis = frames.diagnosis();
      return {
        addresses,
        skipped: parser.skipped,
        unselected: parser.unselected + frames.unselected,
        otherCounts,
        otherFrames,
        binaryDiagnosis,
        ambiguous,
        diagnosis: hasData ? null : (binaryDiagnosis ?? diagnose(head, parser, options.talkers, frames.unselected > 0)),
      };
    },
  };
}

/** Sentences may stand among any other bytes, so this takes every input that no other protocol does. */
export const NMEA_PROTOCOL: Protocol<"nmea", ReaderOptions & ParseOptions> = {
  name: "nmea",
  isCapture: true,
  placeMarks: ["WPL,", "RTE,"],
  recognizes: () => true,
  open: openReader,
};
