/** One entry in POSIX's ustar format. */
export function tarEntry(name, content = "", type = "0", link = "") {
  const data = Buffer.from(content);
  const header = Buffer.alloc(512);
  const size = data.length.toString(8).padStart(11, "0");
  const fields = {
    0: name,
    100: "0000644",
    124: size,
    148: " ".repeat(8),
    156: type,
    157: link,
    257: "ustar",
    263: "00",
  };
  for (const [offset, text] of Object.entries(fields)) header.write(text, Number(offset));
  const sum = header.reduce((total, byte) => total + byte);
  header.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
  return Buffer.concat([header, data, Buffer.alloc(-data.length & 511)]);
}

/** @param more Entries that go first. */
export function tar(files, ...more) {
  const entries = Object.entries(files).map(([name, content]) => tarEntry(name, content));
  return Buffer.concat([...more, ...entries, Buffer.alloc(1024)]);
}
