import { unpacked } from "../input/content.js";
import { peek } from "../input/peek.js";
import type { Source } from "../input/source.js";
import { withAis } from "./ais-sentences.js";
import { GPX_PROTOCOL } from "./gpx/protocol.js";
import { KML_PROTOCOL } from "./kml/protocol.js";
import { NMEA_PROTOCOL } from "./nmea/protocol.js";

const SENTENCES = withAis(NMEA_PROTOCOL);

/** The first that recognizes an input reads it. */
const PROTOCOLS = [GPX_PROTOCOL, KML_PROTOCOL, SENTENCES] as const;

/** A licence in a comment may stand before the root of an XML file. */
const LONGEST_PROLOG_BYTES = 64 * 1024;

export type KnownProtocol = (typeof PROTOCOLS)[number];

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

export async function openContent(source: Source): Promise<OpenedContent> {
  const bytes = await unpacked(source.name, source.chunks());
  const { head, chunks } = await peek(bytes, (text) => protocolOf(text) !== undefined, LONGEST_PROLOG_BYTES);
  return { protocol: protocolOf(head) ?? SENTENCES, chunks };
}
