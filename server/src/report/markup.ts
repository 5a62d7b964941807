/** HTML or SVG in which all text is escaped. Only `markup` makes it. */
class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Markup };

/** `false` and `undefined` leave nothing, so that a part can be written as `condition && markup`. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** The one way to build HTML and SVG. Strings stay text, in elements and in quoted attributes alike. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  const parts = unindented(literals);
  let source = parts[0];
  for (const [index, content] of contents.entries()) source += write(content) + parts[index + 1];
  return new Markup(source);
}

export const joined = (contents: readonly Content[], separator: Content): Content =>
  contents.map((content, index) => (index === 0 ? content : [separator, content]));

function write(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.toString();
  if (typeof content === "object") return content.map(write).join("");
  return String(content)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(NOT_IN_XML, "\uFFFD");
}

/** One of these in a name would make a saved picture unreadable. */
const NOT_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const templates = new WeakMap<TemplateStringsArray, readonly string[]>();

/** The line breaks of a template are there for its reader, and would weigh on thousands of rows. */
function unindented(literals: TemplateStringsArray): readonly string[] {
  const parts = templates.get(literals) ?? literals.map((part) => part.replace(/\n\s*/g, " "));
  templates.set(literals, parts);
  return parts;
}
