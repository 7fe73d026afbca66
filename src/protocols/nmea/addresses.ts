import type { Topic } from "../../model/observation.js";
import type { Address } from "../../model/record.js";
import type { AddressList } from "../address-list.js";
import { COMMA, isDigit, isUpperCase } from "./ascii.js";
import type { SentenceDefinition } from "./definition.js";
import type { Frame } from "./frame.js";
import { SCAN_BUFFER, SCAN_WORDS } from "./scan-buffer.js";

const MAX_ADDRESS_BYTES = 20;
const SLOT_BITS = 10;

/** What is known of a sentence type in this log, whichever talker sends it. */
interface TypeState {
  /** The fields in its last valid sentence. */
  lastFieldCount: number;
}

/** The word after the start mark, such as GPRMC. */
export interface SentenceAddress extends Address {
  readonly definition: SentenceDefinition | null;
  /** Whether anything needs its fields. */
  readonly isDecoded: boolean;
  /** Whether anything needs what they tell. */
  readonly isObserved: boolean;
  /** Whether the talker is among those asked for. */
  readonly isSelected: boolean;
  readonly state: TypeState;
  /** How many more of its sentences without a checksum are taken for damaged. At 0 or less, it sends none. */
  checksumsExpected: number;
  /** Definitions that the first field chooses between, as in PUBX,04. */
  readonly variants: readonly string[];
}

interface AddressBookOptions {
  readonly definitions: readonly SentenceDefinition[];
  readonly topics: "all" | readonly Topic[];
  readonly talkers: readonly string[] | undefined;
}

/** V8 compares property names by identity, which is faster than other strings. */
function interned(text: string): string {
  return Object.keys({ [text]: null })[0];
}

/** Index of the comma or star after a well-formed address, or -1. */
export function findAddressEnd(frame: Frame): number {
  const { bytes, bodyStart, bodyEnd } = frame;
  if (!frame.startsAddress(bodyStart)) return -1;
  let index = bodyStart + 1;
  while (index < bodyEnd && (isUpperCase(bytes[index]) || isDigit(bytes[index]))) index++;
  const length = index - bodyStart;
  // A talker and a type make five; a vendor's P and its three-letter code make four.
  const shortest = bytes[bodyStart] === 0x50 ? 4 : 5;
  const longest = isDigit(bytes[bodyStart]) ? 5 : MAX_ADDRESS_BYTES;
  const isWellFormed = length >= shortest && length <= longest && index <= bodyEnd;
  return isWellFormed && (index === bodyEnd || bytes[index] === COMMA) ? index : -1;
}

/** Found by its last four bytes as one number, to spare making a string. */
interface CommonAddress {
  readonly word: number;
  readonly first: number;
  readonly address: SentenceAddress;
}

function slotOf(word: number): number {
  return Math.imul(word, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

export class AddressBook {
  /** Those that have had a valid sentence, in order of first appearance. */
  readonly seen: SentenceAddress[] = [];
  private readonly byText = new Map<string, SentenceAddress>();
  private readonly common = new Array<CommonAddress | null>(1 << SLOT_BITS).fill(null);
  private readonly states = new Map<string, TypeState>();
  private readonly definitions: ReadonlyMap<string, SentenceDefinition>;

  constructor(
    private readonly options: AddressBookOptions,
    private readonly list: AddressList,
  ) {
    this.definitions = new Map(options.definitions.map((definition) => [definition.type, definition]));
  }

  /** A short cut for an address of five characters that has been seen before; null says nothing. */
  findCommon(frame: Frame): SentenceAddress | null {
    const { bodyStart } = frame;
    if (frame.bodyEnd <= bodyStart + 5 || SCAN_BUFFER[bodyStart + 5] !== COMMA) return null;
    const word = SCAN_WORDS.getInt32(bodyStart + 1, true);
    const known = this.common[slotOf(word)];
    return known !== null && known.word === word && known.first === SCAN_BUFFER[bodyStart] ? known.address : null;
  }

  find(frame: Frame, addressEnd: number): SentenceAddress {
    const name = frame.slice(frame.bodyStart, addressEnd);
    const address = this.byText.get(name) ?? this.create(name);
    if (address.variants.length === 0) return address;
    const text = frame.slice(frame.bodyStart, frame.bodyEnd).split(",", 2).join(",");
    return address.variants.includes(text) ? (this.byText.get(text) ?? this.create(text)) : address;
  }

  /** Enters an address on its first valid sentence, so that noise cannot fill the table. False if it is full. */
  enter(address: SentenceAddress, frame: Frame): boolean {
    if (!this.list.enter(address)) return false;
    this.seen.push(address);
    if (address.text.length === 5 && address.variants.length === 0) {
      const word = SCAN_WORDS.getInt32(frame.bodyStart + 1, true);
      this.common[slotOf(word)] = { word, first: frame.bytes[frame.bodyStart], address };
    }
    this.byText.set(address.text, address);
    this.states.set(address.type, address.state);
    return true;
  }

  private create(text: string): SentenceAddress {
    // PGRMC is Garmin's, not an RMC from a talker "PG".
    const talker = text.length === 5 && !text.startsWith("P") ? interned(text.slice(0, 2)) : null;
    const name = talker === null ? text : text.slice(2);
    const definition = this.definitions.get(name) ?? null;
    // The definition's own string compares by identity, which is faster than a slice would.
    const type = definition?.type ?? name;
    const { talkers, topics } = this.options;
    const wants = (topic: Topic): boolean => topic === "fix" || topics === "all" || topics.includes(topic);
    const wantsFieldsAlone = topics !== "all" && topics.includes("fields");
    const isObserved = !wantsFieldsAlone && (definition?.topics ?? []).some(wants);
    return {
      protocol: "nmea",
      isKnown: definition !== null,
      text,
      talker,
      type,
      definition,
      isDecoded: definition !== null && (isObserved || wants("fields") || wants("faults")),
      isObserved,
      isSelected: talkers === undefined || talkers.includes(talker ?? "P"),
      state: this.states.get(type) ?? { lastFieldCount: 0 },
      checksumsExpected: 0,
      variants: talker === null ? [...this.definitions.keys()].filter((other) => other.startsWith(`${text},`)) : [],
      index: -1,
      count: 0,
    };
  }
}
