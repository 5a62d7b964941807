import { Uri, window, workspace } from "vscode";

const ENDING = ".tugame";
const IMPORT = /\bfrom "([^"]+)"/g;

/** Opens a copy of a sample as an untitled file. Without a sample's name it asks for one. */
export async function newGame(extension: Uri, name?: string): Promise<void> {
  const samples = await readSamples(Uri.joinPath(extension, "samples"));
  const sample =
    samples.find(({ label }) => label === name) ??
    (await window.showQuickPick(samples, { title: "New game from a sample", matchOnDetail: true }));
  if (!sample) return;
  await window.showTextDocument(
    await workspace.openTextDocument({ language: "tugame", content: sample.text }),
  );
}

async function readSamples(folder: Uri): Promise<{ label: string; detail: string; text: string }[]> {
  const names = (await workspace.fs.readDirectory(folder)).map(([name]) => name);
  const read = async (name: string) => {
    const text = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
    // An untitled file has no folder for a path to start from.
    const fullPath = (path: string) => Uri.joinPath(folder, path).fsPath.replaceAll("\\", "/");
    return {
      label: name.slice(0, -ENDING.length),
      detail: firstSentence(text),
      text: text.replace(IMPORT, (whole, path) =>
        names.includes(path) ? `from "${fullPath(path)}"` : whole,
      ),
    };
  };
  return Promise.all(
    names
      .filter((name) => name.endsWith(ENDING))
      .sort()
      .map(read),
  );
}

/** Each sample opens with a comment that tells its story. */
function firstSentence(text: string): string {
  const story = /^(#.*\s*)*/.exec(text)?.[0] ?? "";
  return story
    .replace(/\s*^#\s*/gm, " ")
    .trim()
    .split(/(?<=\.) /)[0];
}
