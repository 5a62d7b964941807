/**
 * A power of two that brings `size` to about a thousand. The solver's absolute tolerance of 1e-9 is
 * then 1e-12 of the size, whatever the user's unit, and scaling itself rounds nothing.
 */
export const scaleFor = (size: number): number => (size > 0 ? 2 ** (10 - Math.ceil(Math.log2(size))) : 1);
