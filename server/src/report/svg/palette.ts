/**
 * Pictures carry these colours as attributes, so a saved one is ready for white paper in any program.
 * On the page, the style sheet finds each by its value and gives it the theme's.
 */
export const PALETTE = {
  paper: "#ffffff",
  ink: "#1f2630",
  muted: "#59636f",
  line: "#8a94a0",
  grid: "#d9dee4",
  wash: "#eef1f4",
  accent: "#1c64b0",
  tint: "#cfe2f6",
  alert: "#b8480c",
  glow: "#fbd5b5",
} as const;

export type Colour = (typeof PALETTE)[keyof typeof PALETTE];
