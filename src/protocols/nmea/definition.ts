import type { Observation, Topic } from "../../model/observation.js";
import type { Readings } from "../../model/readings.js";
import type { Kinds } from "../value-kinds.js";
import type { Fields } from "./fields.js";
import type { SentenceContext } from "./sentence-context.js";

/** Everything about one sentence type. Decoding, field checks, its TypeScript type and its docs all come from here. */
export interface SentenceDefinition<Type extends string = string, Data extends object = object> {
  /** `RMC` for a standard sentence, the whole address for a vendor's, `PUBX,04` where the first field selects. */
  readonly type: Type;
  readonly title: string;
  /** A whole sentence with its checksum. */
  readonly sample: string;
  /** One for each further layout, where the first field chooses between several. */
  readonly otherSamples?: readonly string[];
  /** The fewest fields that any version of the sentence has. */
  readonly minFields: number;
  /** Must not use the keys `type`, `talker`, `line` or `file`, which are set beside it. */
  read(fields: Fields): Data;
  /** For tables: the kind of each value that `read` gives only for some contents, or works out from text. */
  readonly kinds?: Kinds;
  /** True when the receiver marks the sentence as having no fix. Its time and position are then mere placeholders. */
  isVoid?(data: Data): boolean;
  /** What `observe` tells about. The sentence is decoded when one of these is asked for. */
  readonly topics?: readonly Topic[];
  /** The decoded fields in the model's terms. */
  observe?(data: Data, sentence: Readonly<SentenceContext>): readonly Observation[];
  /** For an instrument, in place of `observe`: what it measured. Null if the sentence is not to be used. */
  readings?(data: Data): Readings | null;
  /** What it says of the sentence after it, as a tag block's parameters, each after a comma. */
  tagsForNext?(data: Data): string;
  /** It mostly comes again byte for byte, and `read` needs nothing but its bytes, so repeats share their decoded fields. */
  readonly isOftenRepeated?: boolean;
}

export function defineSentence<const Type extends string, Data extends object>(
  definition: SentenceDefinition<Type, Data>,
): SentenceDefinition<Type, Data> {
  const { type, title, sample, otherSamples, minFields, read, kinds, isVoid, readings, tagsForNext } = definition;
  const { topics = [], isOftenRepeated = false } = definition;
  const observeReadings = (data: Data): Observation[] => {
    const values = readings?.(data);
    return values == null ? [] : [{ kind: "instruments", values }];
  };
  // The parser reads these for every sentence, which V8 does faster if all definitions have the same members.
  return {
    type,
    title,
    sample,
    otherSamples,
    minFields,
    read,
    kinds,
    isVoid,
    topics: readings === undefined ? topics : [...topics, "instruments"],
    observe: readings === undefined ? definition.observe : observeReadings,
    readings,
    tagsForNext,
    isOftenRepeated,
  };
}
