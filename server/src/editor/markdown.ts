import { textTable } from "../report/text-table";

/** Names stay text: no emphasis, link, image, icon, HTML or table can start in them. */
export function escapeMarkdown(text: string): string {
  // An address would still become a link once unescaped, so an invisible space breaks it.
  const unlinked = text.replace(/:(?=\/\/)|@|www(?=\.)/gi, "$&\u200b");
  return unlinked.replace(/[\\`*_[\]()<>#|~!$&]/g, "\\$&").replace(/\s*[\r\n]\s*/g, " ");
}

/**
 * A block of aligned text, which reads better than a Markdown table in VS Code and in terminals alike.
 * The first column is aligned left, and the others, which hold numbers, right. A name cannot close the
 * block, since it never stands alone on its line.
 */
export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = textTable(
    header.map((title, column) => ({
      title,
      align: column === 0 ? "left" : "right",
      cells: rows.map((row) => row[column]),
    })),
  );
  return ["```text", ...lines, "```"].join("\n");
}
