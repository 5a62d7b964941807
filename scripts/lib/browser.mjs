import { chromium } from "playwright-core";
import { findOnPath } from "./run.mjs";

/** Starts a headless Chromium that can reach nothing but this machine. */
export function launchBrowser() {
  const executablePath = process.env.CHROMIUM || findOnPath("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) throw new Error("Put chromium on the PATH, or name a Chromium or Chrome in CHROMIUM.");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
