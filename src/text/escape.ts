// Control characters, and the marks that reorder text on screen.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

const XML_ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, "0");
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x100 ? `\\x${hexByte(code)}` : `\\u${hexByte(code)}`;
}

/** Text that cannot drive a terminal: control characters are spelled out, as in `\x1B`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** For text read one character a byte: everything outside printable ASCII is spelled out. */
export function printableBytes(text: string): string {
  return text.replace(/[^ -~]/g, escapeCharacter);
}

/** Text for an XML or HTML element or attribute. XML 1.0 cannot hold control characters even as references. */
export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => XML_ENTITIES[character]);
}

/** For the content of an XML element, where line breaks and tabs are text. A parser would read a raw CR as LF. */
export function escapeXmlLines(text: string): string {
  return text.replace(/[^\t\n\r]+/g, escapeXml).replaceAll("\r", "&#13;");
}

/** JSON.stringify leaves these raw: DEL and the C1 controls, which some terminals act on, and the marks that reorder text. */
export function safeJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
