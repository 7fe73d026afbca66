import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";

// An import would first search all 9 MB of it for named exports.
const ts = createRequire(import.meta.url)("typescript");
const INDEX = join(ROOT, "src/index.ts");
const SWITCH = join(ROOT, "test/fixtures/sentence-switch.ts");
const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
// Most of Node's declarations is comments, which take long to parse.
const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
const program = ts.createProgram([INDEX, SWITCH], options, host);
const checker = program.getTypeChecker();

const NAMED_TYPE = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class | ts.SymbolFlags.Enum;
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (node) => node !== undefined && !node.getSourceFile().fileName.includes("/node_modules/");
const isPublic = (node) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
const EXPORTS = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(INDEX))).map(resolved);

/** Our named types that a user meets by way of these symbols, each with a path that leads to it. */
function typesReachedFrom(symbols) {
  const found = new Map();
  const seen = new Set();

  function name(symbol, path) {
    if (symbol?.flags & NAMED_TYPE && isOurs(symbol.declarations[0]) && !found.has(symbol)) found.set(symbol, path);
  }

  // The checker forgets the alias in `FixQuality | null`, so annotations are read as written too.
  function annotation(node, path) {
    if (!isOurs(node)) return;
    if (ts.isTypeReferenceNode(node)) name(resolved(checker.getSymbolAtLocation(node.typeName)), path);
    ts.forEachChild(node, (child) => annotation(child, path));
  }

  function member(symbol, path) {
    const [declaration] = symbol.declarations ?? [];
    if (declaration && !(isOurs(declaration) && isPublic(declaration))) return;
    annotation(declaration?.type, path);
    visit(checker.getTypeOfSymbol(symbol), path);
  }

  function visit(type, path) {
    if (type === undefined || seen.has(type)) return;
    seen.add(type);
    name(type.aliasSymbol, path);
    name(type.symbol, path);
    if (type.isUnion()) for (const part of type.types) visit(part, path);
    if (type.isTypeParameter()) visit(type.getConstraint(), path);
    // The parts of an intersection, like the base of an interface, show only through their members.
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return;
    if (type.objectFlags & ts.ObjectFlags.Reference)
      for (const part of checker.getTypeArguments(type)) visit(part, path);
    for (const property of type.getProperties()) member(property, `${path}.${property.name}`);
    for (const index of checker.getIndexInfosOfType(type)) visit(index.type, path);
    for (const signature of type.getCallSignatures()) {
      for (const parameter of signature.parameters) member(parameter, `${path}(${parameter.name})`);
      annotation(signature.declaration?.type, `${path}()`);
      visit(signature.getReturnType(), `${path}()`);
    }
  }

  for (const symbol of symbols) {
    const [{ type, typeParameters = [] }] = symbol.declarations;
    const written = type && ts.isUnionTypeNode(type) ? [type] : [];
    for (const node of [...written, ...typeParameters]) annotation(node, symbol.name);
    const isType = symbol.flags & NAMED_TYPE;
    visit(isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol), symbol.name);
  }
  return found;
}

function missingFrom(exports) {
  const missing = [...typesReachedFrom(exports)].filter(([symbol]) => !exports.includes(symbol));
  return Object.fromEntries(missing.map(([{ name }, path]) => [name, path]));
}

test("every type that the library's signatures mention is exported", () => {
  expect(missingFrom(EXPORTS)).toEqual({});
});

test.each(["Damage", "FormatName", "WritableFix", "FixQuality", "UtcDate", "TrackWriter"])(
  "%s would be missed",
  (name) => {
    expect(missingFrom(EXPORTS.filter((symbol) => symbol.name !== name))).toHaveProperty(name);
  },
);

test("a switch on type narrows a Sentence", () => {
  const errors = program.getSemanticDiagnostics(program.getSourceFile(SWITCH));
  expect(errors.map(({ messageText }) => messageText)).toEqual([
    expect.stringMatching(/^Property 'headingDeg' does not exist on type 'Header<"GGA">/),
  ]);
});
