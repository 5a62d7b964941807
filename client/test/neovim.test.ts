import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";

test("Neovim, set up as the manual says, shows diagnostics and runs a lens", async () => {
  const home = mkdtempSync(join(tmpdir(), "tugame-neovim-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  mkdirSync(join(home, "nvim"));
  writeFileSync(
    join(home, "nvim", "init.lua"),
    /```lua\n(.*?)```/s.exec(readFileSync("docs/editor.md", "utf8"))[1],
  );
  symlinkSync(resolve("dist/cli.js"), join(home, "tugame"));
  const folders = ["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, home]);
  const env = { ...process.env, ...Object.fromEntries(folders), PATH: home + delimiter + process.env.PATH };

  const session = promisify(execFile)(
    "nvim",
    ["--headless", "-n", "samples/sweden.tugame", "-c", "luafile client/test/neovim.lua"],
    { env, timeout: 200_000 },
  );
  session.child.stdin.end();
  const { warning, result, lens } = JSON.parse((await session).stdout);

  expect(warning).toMatch(/\{H, K, L\}.*ProRata/);
  expect(result).toMatch(/^Almost core: 26107\/300.*surcharge/s);
  expect(lens).toBe("Almost core: 26107/300 (≈87.02)");
});
