// Bytes into elements and text, with saxes. It knows XML's five entities alone, and never reads a DTD.
import { SaxesParser } from "saxes";
import { NmeaError } from "../errors.js";
import { grouped } from "../text/words.js";
import { LenientDecoder } from "./text-decoder.js";
import type { Location } from "./track-records.js";

export const MAX_DEPTH = 1000;
/** Of one text, comment or tag. */
export const MAX_TEXT_MB = 16;
const MAX_ATTRIBUTES = 1000;
const MAX_KNOWN_NAMES = 1000;
/** Text of this size is garbage before it leaves the young generation. */
const SLICE_BYTES = 64 * 1024;
const EMPTY_COMMENT = "<!---->";
const LONG_TEXT = `a text is longer than ${MAX_TEXT_MB} MB`;
const REMEDY = "correct that place or export the file again";

/** What programs get wrong with no doubt about the meaning. Text outside the root is checked apart. */
const HARMLESS =
  /^(disallowed character\.|malformed comment|the string "]]>"|no whitespace between|unquoted attr|text data outside|(an|the) XML declaration must)/;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix. */
export interface XmlHandler {
  /** The open element's text may be of any length, and goes in parts to `longText` instead of `close`. */
  readonly takesLongText?: boolean;
  longText?(part: string): void;
  open(name: string, attributes: Attributes): void;
  /** @param text What follows its last child, or all of its text if it has none. */
  close(name: string, text: string): void;
}

class XmlParser extends SaxesParser {
  constructor(private readonly onFault: (message: string) => void) {
    super();
  }

  /** Which of its states saxes is in. */
  get stateNumber(): number {
    return Reflect.get(this, "state");
  }

  /** saxes would make an Error, which is slow, for each fault that is passed over. */
  override fail(message: string): this {
    this.onFault(message);
    return this;
  }
}

const IN_ENTITY = new XmlParser(() => {}).write("<a>&").stateNumber;
const BARE_AMPERSAND = /&(?![\w#.:-]{1,60};)/g;
const UNFINISHED_ENTITY = /&[\w#.:-]{0,60}$/;

export class XmlStream {
  /** Where the tag or text that is being handed on starts. */
  line = 1;
  column = 1;
  /** Where the element that was opened last starts. */
  start: Location = { line: 1, column: 1 };
  /** The open elements. The handler finds one here when it opens, and no longer when it closes. */
  readonly path: string[] = [];
  readonly decoder = new LenientDecoder();
  private readonly parser = new XmlParser((message) => this.fault(message));
  private readonly localNames = new Map<string, string>();
  private content = "";
  private hidden: { readonly depth: number; readonly keepsText: boolean } | null = null;
  private lastClosed = "";
  private attributes = 0;
  /** The text that saxes was last given, and how much it had been given before. */
  private piece = "";
  private written = 0;
  /** From an `&` at the end of the text so far, which may yet become an entity. */
  private held = "";
  /** In characters written: where the last tag ended, and where the last `<` stands. */
  private tagEnd = 0;
  private lastMarkup = 0;
  private hasEnded = false;
  /** Stays set if `push` throws, so that `end` reports no second fault. */
  private hasFailed = false;

  constructor(
    private readonly name: string,
    private readonly handler: XmlHandler,
  ) {
    const { parser } = this;
    parser.on("opentag", (tag) => this.open(tag.name, tag.attributes));
    parser.on("closetag", () => this.close());
    parser.on("text", (text) => this.text(text, 0));
    parser.on("cdata", (text) => this.text(text, 1));
    parser.on("attribute", () => {
      if (++this.attributes > MAX_ATTRIBUTES) this.refuse(`a tag has over ${grouped(MAX_ATTRIBUTES)} attributes`);
    });
    // saxes does not say which entity it lacks.
    parser.ENTITIES = new Proxy(parser.ENTITIES, {
      get: (known, entity: string) => known[entity] ?? this.unknownEntity(entity),
    });
  }

  push(chunk: Uint8Array): void {
    this.hasFailed = true;
    for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
      this.feed(this.decoder.push(chunk.subarray(start, start + SLICE_BYTES)));
    }
    this.hasFailed = false;
  }

  end(): void {
    if (this.hasFailed) return;
    this.feed(this.decoder.end());
    this.hasEnded = true;
    if (this.path.length === 0 && this.lastClosed !== "") {
      this.write(this.held);
      this.parser.close();
      return;
    }
    this.endsEarly();
  }

  /** From `open`: the handler is not told of the elements inside this one. It closes with all their text, or with none. */
  hideChildren(keepsText: boolean): void {
    this.hidden = { depth: this.path.length, keepsText };
  }

  /** Gives up on an input that is past a limit. */
  refuse(cause: string): never {
    throw new NmeaError(`${this.name}:${this.line}: ${cause}, which is the limit for GPX and KML; ${REMEDY}`);
  }

  private feed(text: string): void {
    const whole = this.held + text;
    this.held = UNFINISHED_ENTITY.exec(whole.slice(-61))?.[0] ?? "";
    const piece = whole.slice(0, whole.length - this.held.length);
    this.writeEscaped(piece);
    const markup = piece.lastIndexOf("<");
    if (markup >= 0) this.lastMarkup = this.written - piece.length + markup;
    if (this.handler.takesLongText && this.lastMarkup < this.tagEnd && !piece.endsWith("\r")) this.releaseText();
    if (this.written - this.tagEnd > MAX_TEXT_MB * 1e6) this.refuse(LONG_TEXT);
  }

  /** Apps forget to escape the & in a name. In a comment or CDATA it needs no escape. */
  private writeEscaped(piece: string): void {
    let from = 0;
    for (const { index } of piece.includes("&") ? piece.matchAll(BARE_AMPERSAND) : []) {
      this.write(piece.slice(from, index + 1));
      from = index + 1;
      if (this.parser.stateNumber === IN_ENTITY) this.insert("amp;");
    }
    this.write(piece.slice(from));
  }

  /** Writes text that the input lacks. */
  private insert(text: string): void {
    const { column } = this.parser;
    this.write(text);
    this.parser.column = column;
  }

  private write(piece: string): void {
    this.piece = piece;
    this.parser.write(piece);
    this.written += piece.length;
  }

  /** saxes holds text until markup follows, so it is given some. */
  private releaseText(): void {
    this.insert(EMPTY_COMMENT);
    this.tagEnd = this.written;
  }

  private open(qualified: string, attributes: Attributes): void {
    const name = this.localNames.get(qualified) ?? this.localName(qualified);
    if (this.path.push(name) > MAX_DEPTH) this.refuse(`elements are nested over ${grouped(MAX_DEPTH)} deep`);
    this.attributes = 0;
    if (this.hidden === null) {
      this.content = "";
      this.start = { line: this.line, column: this.column };
      this.handler.open(name, attributes);
    }
    this.passTag();
  }

  private close(): void {
    if (this.hidden?.depth === this.path.length) this.hidden = null;
    this.lastClosed = this.path.pop() ?? "";
    if (this.hidden === null) {
      this.handler.close(this.lastClosed, this.content);
      this.content = "";
    }
    this.passTag();
  }

  private passTag(): void {
    const { parser } = this;
    this.line = parser.line;
    this.column = parser.column + 1;
    this.tagEnd = parser.position;
  }

  /** @param toNext From saxes's column to what follows the text. */
  private text(text: string, toNext: number): void {
    if (this.path.length > 0) this.addText(text);
    else if (/[^\0- \ufeff]/.test(text)) this.broken("there is text outside the document; remove it");
    this.line = this.parser.line;
    this.column = this.parser.column + toNext;
  }

  private addText(text: string): void {
    if (this.hidden === null && this.handler.takesLongText) this.handler.longText?.(text);
    else if (this.hidden?.keepsText !== false) this.content += text;
    if (this.content.length > MAX_TEXT_MB * 1e6) this.refuse(LONG_TEXT);
  }

  /** As a property name it is interned, which makes comparing it with a literal quick. */
  private localName(qualified: string): string {
    const [name] = Object.keys({ [qualified.slice(qualified.indexOf(":") + 1)]: true });
    if (this.localNames.size < MAX_KNOWN_NAMES) this.localNames.set(qualified, name);
    return name;
  }

  private unknownEntity(entity: string): never {
    this.broken(
      `entity not found:&${entity}; (only XML's own five are known, and a DTD's are never expanded); write the character itself`,
    );
  }

  private fault(message: string): void {
    if (this.hasEnded && this.path.length > 0) this.endsEarly();
    if (HARMLESS.test(message)) return;
    if (message.startsWith("documents may"))
      this.broken("a second document starts here; give each as a file of its own");
    if (message.startsWith("unexpected close")) {
      const before = this.piece.slice(0, this.parser.position - this.written);
      const found = /<\/([^<>\s]{1,60})\s*>$/.exec(before)?.[1] ?? "...";
      this.broken(`</${found}> comes where <${this.lastClosed.slice(0, 60)}> is open; ${REMEDY}`);
    }
    this.broken(`${message.slice(0, 200).replace(/\.$/, "")}; ${REMEDY}`);
  }

  private endsEarly(): never {
    const { line, column } = this.parser;
    const inside = this.path.length === 0 ? "" : ` inside <${this.path.at(-1)?.slice(0, 60)}>`;
    this.broken(
      `the file ends early${inside}; what came before was read. Copy or export the file again`,
      column <= 1 ? Math.max(1, line - 1) : line,
    );
  }

  private broken(cause: string, line = this.parser.line): never {
    throw new NmeaError(`${this.name}:${line}: broken XML: ${cause}`);
  }
}
