/** Names stay text: no emphasis, link, image, icon, HTML or table cell can start in them. */
export function escapeMarkdown(text: string): string {
  // An address would still become a link once unescaped, so an invisible space breaks it.
  const unlinked = text.replace(/:(?=\/\/)|@|www(?=\.)/gi, "$&\u200b");
  return unlinked.replace(/[\\`*_[\]()<>#|~!$&]/g, "\\$&").replace(/\s*[\r\n]\s*/g, " ");
}

/** The first column is aligned left, and the others, which hold numbers, right. */
export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map(escapeMarkdown).join(" | ")} |`;
  const rule = `|${header.map((_, column) => (column === 0 ? ":--" : "--:")).join("|")}|`;
  return [line(header), rule, ...rows.map(line)].join("\n");
}
