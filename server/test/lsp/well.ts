import { afterAll, beforeAll, expect } from "vitest";
import { startEditor } from "../support/editor";

/** The pairs cost 32 in all and cover each player twice, so the almost core is 16, at (4, 5, 7). */
export const WELL = `game Well {
  players Ash, Birch, Cedar
  cost {Ash} = 6
  cost {Birch} = 6
  cost {Cedar} = 8
  cost {Ash, Birch} = 9
  cost {Ash, Cedar} = 11
  cost {Birch, Cedar} = 12
  cost all = 15
}
`;

export const wellWith = (statements: string) => WELL.replace(/}\n$/, `  ${statements}\n}\n`);

/** One server for the tests of a file. It must log no error, since the guards would hide a bug. */
export function sharedEditor(options) {
  const editor = {};
  beforeAll(async () => {
    Object.assign(editor, await startEditor(options));
  });
  afterAll(async () => {
    await editor.stop();
    expect(editor.sent("window/logMessage")).toEqual([]);
  });
  return editor;
}

export const withCode = (diagnostics, code) => diagnostics.filter((diagnostic) => diagnostic.code === code);
