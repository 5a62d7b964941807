import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import manifest from "../../../package.json";
import { COMMANDS } from "../../src/editor/commands";
import { readSettings } from "../../src/editor/settings";

const { configuration, commands } = manifest.contributes;

test("the manifest and the server agree on every default", () => {
  for (const [name, setting] of Object.entries(configuration.properties)) {
    expect({ tugame: readSettings(undefined) }).toHaveProperty(name, setting.default);
  }
});

test("whatever a client sends gives usable settings", () => {
  const given = fc.record({
    timeLimit: fc.anything(),
    maxWarnings: fc.anything(),
    inlayHints: fc.anything(),
  });
  fc.assert(
    fc.property(fc.oneof(given, fc.anything()), (section) => {
      const { timeLimit, maxWarnings } = readSettings(section);
      expect(timeLimit).toBeGreaterThanOrEqual(0);
      expect(maxWarnings).toBeGreaterThanOrEqual(1);
    }),
  );
});

test("the manual names every setting and command", () => {
  const manual = readFileSync("docs/editor.md", "utf8");
  const names = [...Object.keys(configuration.properties), ...commands.map(({ command }) => command)];
  for (const name of [...names, ...Object.values(COMMANDS)]) expect(manual).toContain(`\`${name}\``);
});
