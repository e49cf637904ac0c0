import { isMap, isNode, isScalar, Lexer, LineCounter, parseDocument, type YAMLMap } from "yaml";
import { InputError, messageOf } from "../../base/errors.ts";
import { groupBy } from "../../base/lists.ts";
import { isSection } from "../../schema/schema.ts";

/** One value as it was written, and where. */
export interface Entry {
  readonly key: string;
  readonly written: unknown;
  readonly place: string;
  /** The file that a path in this value is relative to; none for the command line. */
  readonly file?: string;
}

const YAML_REMEDIES: Partial<Record<string, string>> = {
  DUPLICATE_KEY: "a key is given twice; remove one",
  TAB_AS_INDENT: "a tab is used as indentation; indent with spaces",
  MULTIPLE_DOCS: "the file holds several documents; keep one",
};

const MAX_NESTING = 16;

/** The parser recurses, so depth is judged on its tokens before it runs. */
function refuseDeepNesting(text: string, lineOf: (line: number) => string): void {
  let depth = 0;
  let line = 1;
  let onLine = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") depth++;
    if (token === "]" || token === "}") depth--;
    if (token === "-" || token === "?") onLine++;
    if (token.includes("\n")) [line, onLine] = [line + token.split("\n").length - 1, 0];
    if (depth + onLine > MAX_NESTING)
      throw new InputError({
        place: lineOf(line),
        message: `is nested more than ${MAX_NESTING} deep; a design needs four levels at most, so check its brackets`,
      });
  }
}

/** Reads YAML or JSON into dotted keys. `lineOf` names the place of a line. */
function parseEntries(text: string, lineOf: (line: number) => string, file?: string): Entry[] {
  if (text.trimStart().startsWith("```"))
    throw new InputError({
      place: lineOf(1),
      message: "starts with a Markdown code fence; remove the lines of backticks",
    });
  refuseDeepNesting(text, lineOf);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const placeOf = (offset = 0): string => lineOf(lineCounter.linePos(offset).line);
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const message = YAML_REMEDIES[fault.code] ?? `${fault.message}; check the brackets, colons and indentation`;
    throw new InputError({ place: placeOf(fault.pos[0]), message });
  }
  if (document.contents === null) return [];
  if (!isMap(document.contents)) {
    throw new InputError({
      place: placeOf(),
      message: "this is not a set of keys; write lines such as `frequency: 24 GHz`",
    });
  }
  const walk = (map: YAMLMap, prefix: string): Entry[] =>
    map.items.flatMap((pair): Entry[] => {
      const key = prefix + String(isScalar(pair.key) ? pair.key.value : pair.key).toLowerCase();
      const place = placeOf(isNode(pair.key) ? pair.key.range?.[0] : 0);
      if (prefix && /\.\d/.test(key)) {
        throw new InputError({ place, key, message: "a comma inside braces starts a new key; write a decimal point" });
      }
      if (isSection(key) && isMap(pair.value)) return walk(pair.value, `${key}.`);
      let written: unknown;
      try {
        written = isNode(pair.value) ? pair.value.toJS(document) : null;
      } catch (error) {
        throw new InputError({ place, key, message: `${messageOf(error)}; write the value out` });
      }
      if (!isSection(key)) return [{ key, written, place, file }];
      if (key === "stackup" && typeof written === "string") return [{ key: "stackup.name", written, place, file }];
      if (typeof written !== "object" || Array.isArray(written)) {
        throw new InputError({ place, key, message: `is a section; write its keys under it, or leave it out` });
      }
      return Object.entries(written ?? {}).map(([name, value]) => ({
        key: `${key}.${name.toLowerCase()}`,
        written: value,
        place,
        file,
      }));
    });
  const entries = walk(document.contents, "");
  const [, repeated] = [...groupBy(entries, ({ key }) => key).values()].find((same) => same.length > 1) ?? [];
  if (repeated)
    throw new InputError({ place: repeated.place, key: repeated.key, message: "is given twice; remove one" });
  return entries;
}

export function fileEntries(text: string, file: string): Entry[] {
  return parseEntries(text, (line) => `${file}:${line}`, file);
}

/** Stands for the path of a design that a program gave as an object. It names no folder, so paths count from the working one. */
export const DESIGN_OBJECT = "design object";

/** An object has no lines, so its keys alone tell where a value is. */
export function objectEntries(json: string): Entry[] {
  return parseEntries(json, () => DESIGN_OBJECT, DESIGN_OBJECT);
}

/** Reads one `--set key.path=value`. */
export function settingEntries(setting: string): Entry[] {
  const place = `--set ${setting}`;
  const split = setting.indexOf("=");
  if (split < 1) throw new InputError({ place, message: "write it as key=value, such as array.pitch_x=7" });
  const key = setting.slice(0, split).trim();
  const value = setting.slice(split + 1).trim();
  // Only lists, maps, numbers and flags are YAML; any other text stays as typed, colons and quotes included.
  const isYaml = /^([[{].*|".*"|'.*'|true|false|[\d.]*)$/is.test(value);
  return parseEntries(`${JSON.stringify(key)}: ${isYaml ? value : JSON.stringify(value)}`, () => place);
}
