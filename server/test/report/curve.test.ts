import fc from "fast-check";
import { expect, test } from "vitest";
import { markup } from "../../src/report/markup";
import { curvePicture } from "../../src/report/svg/curve";
import { briefly } from "../../src/report/svg/draw";

test("both ends of a curve are labelled, however close the other breakpoints lie", () => {
  const pieces = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(pieces, fc.boolean(), (lengths, hasRoom) => {
      const curve = [{ penalty: 0, subsidy: 0 }];
      for (const [index, length] of lengths.entries()) {
        const { penalty, subsidy } = curve[index];
        curve.push({ penalty: penalty + length, subsidy: subsidy - length * (lengths.length - index) });
      }
      const end = curve.at(-1);
      const breakpoints = curve.map(({ penalty, subsidy }) =>
        hasRoom ? { penalty: penalty - end.penalty, subsidy } : { penalty, subsidy: subsidy - end.subsidy },
      );
      const drawn = markup`${curvePicture(breakpoints).content}`.toString();
      for (const { penalty, subsidy } of [breakpoints[0], breakpoints.at(-1)]) {
        expect(drawn).toContain(`(${briefly(penalty)}, ${briefly(subsidy)})`);
      }
    }),
  );
});
