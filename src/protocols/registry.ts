import { peek } from "../input/byte-reader.js";
import { unpacked } from "../input/content.js";
import type { Source } from "../input/source.js";
import { showsCapture } from "../text/table-head.js";
import { withAis } from "./ais-sentences.js";
import { CSV_PROTOCOL } from "./csv/protocol.js";
import { GPX_PROTOCOL } from "./gpx/protocol.js";
import { KML_PROTOCOL } from "./kml/protocol.js";
import { NMEA_PROTOCOL } from "./nmea/protocol.js";
import { POS_PROTOCOL } from "./pos/protocol.js";
import type { ReaderOptions } from "./protocol.js";

const SENTENCES = withAis(NMEA_PROTOCOL);

/** The first that recognizes an input reads it. */
const PROTOCOLS = [GPX_PROTOCOL, KML_PROTOCOL, SENTENCES] as const;

/** Tried once the head has turned out to hold no sentence, since a table that has some is read for those. */
const TABLES = [POS_PROTOCOL, CSV_PROTOCOL] as const;
/** An input that may be live is searched no further for a sentence. */
const LIVE_HEAD_BYTES = 4096;

/** A licence in a comment may stand before the root of an XML file. */
const LONGEST_PROLOG_BYTES = 64 * 1024;

export type KnownProtocol = (typeof PROTOCOLS | typeof TABLES)[number];

interface OpenedContent {
  readonly protocol: KnownProtocol;
  /** UTF-8, or the bytes as they came. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Undefined while more bytes are needed. */
function protocolOf(head: string): KnownProtocol | undefined {
  const first = PROTOCOLS.find((protocol) => protocol.recognizes(head) !== false);
  return first?.recognizes(head) ? first : undefined;
}

export async function openContent(
  source: Source,
  { csvMap }: Pick<ReaderOptions, "csvMap"> = {},
): Promise<OpenedContent> {
  const bytes = await unpacked(source.name, source.chunks());
  const isEnough = (head: string): boolean => {
    const protocol = protocolOf(head);
    if (protocol !== SENTENCES) return protocol !== undefined;
    return showsCapture(head) || (source.isLive !== false && head.length >= LIVE_HEAD_BYTES);
  };
  const { head, chunks } = await peek(bytes, isEnough, LONGEST_PROLOG_BYTES);
  const protocol = protocolOf(head) ?? SENTENCES;
  if (protocol !== SENTENCES || showsCapture(head)) return { protocol, chunks };
  const isMapped = csvMap !== undefined && /\d/.test(head);
  return { protocol: TABLES.find((table) => table.recognizes(head)) ?? (isMapped ? CSV_PROTOCOL : protocol), chunks };
}
