import { Uri, type ViewColumn, window, workspace } from "vscode";

const ENDING = ".tugame";
const IMPORT = /^[^#\n]*\bfrom "/m;

/** Opens a copy of a sample as an untitled file. Without a sample's name it asks for one. */
export async function newGame(extension: Uri, name: string | undefined, column: ViewColumn): Promise<void> {
  const samples = await readSamples(Uri.joinPath(extension, "samples"));
  const sample =
    samples.find(({ label }) => label === name) ??
    (await window.showQuickPick(samples, { title: "New game from a sample", matchOnDetail: true }));
  if (!sample) return;
  await window.showTextDocument(
    await workspace.openTextDocument({ language: "tugame", content: sample.text }),
    column,
  );
}

async function readSamples(folder: Uri): Promise<{ label: string; detail: string; text: string }[]> {
  const names = (await workspace.fs.readDirectory(folder)).map(([name]) => name);
  const read = async (name: string) => {
    const text = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
    return { label: name.slice(0, -ENDING.length), detail: firstSentence(text), text };
  };
  const samples = await Promise.all(
    names
      .filter((name) => name.endsWith(ENDING))
      .sort()
      .map(read),
  );
  // A copy would have to import from the extension's own folder, which each upgrade replaces.
  return samples.filter(({ text }) => !IMPORT.test(text));
}

/** Each sample opens with a comment that tells its story. */
function firstSentence(text: string): string {
  const story = /^(#.*\s*)*/.exec(text)?.[0] ?? "";
  return story
    .replace(/\s*^#\s*/gm, " ")
    .trim()
    .split(/(?<=\.) /)[0];
}
