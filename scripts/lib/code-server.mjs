import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installCodeServer } from "./code-server-install.mjs";
import { run } from "./run.mjs";

/** Any of these would make it listen elsewhere, accept another password, or hand over to another editor. */
const INHERITED = /^(PORT|(HASHED_)?PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

/**
 * Starts the VS Code workbench on a free loopback port, with all its state in the folder `home`.
 * Without a password anyone on this machine can use it, which will do only for a throw-away test.
 */
export async function startCodeServer({ home, vsix, password, flags = [] }) {
  const { node, entry } = installCodeServer();
  const config = join(home, "config.yaml");
  mkdirSync(home, { recursive: true });
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", {
    mode: 0o600,
  });
  const kept = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  const env = { ...Object.fromEntries(kept), EXTENSIONS_GALLERY: "{}" };
  const command = [
    entry,
    `--config=${config}`,
    `--user-data-dir=${home}`,
    `--extensions-dir=${join(home, "extensions")}`,
  ];
  if (vsix) run(node, [...command, "--install-extension", vsix, "--force"], { env, stdio: "pipe" });

  const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  // In a process group of its own, so that its extension hosts and their servers can be ended with it.
  const child = spawn(node, [...command, "--bind-addr=127.0.0.1:0", ...offline, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "exit");
  const kill = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(130));

  return {
    url: await listeningAddress(child),
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}

function listeningAddress(child) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.once("exit", () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}

export function writeUserSettings(home, settings) {
  mkdirSync(join(home, "User"), { recursive: true });
  writeFileSync(join(home, "User", "settings.json"), JSON.stringify(settings, null, 2));
}

/** No welcome page, chat or tips: only the editor. */
export const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "telemetry.telemetryLevel": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

/** The address that opens a folder. Each entry of `payload` names a path, such as `openFile`. */
export function workbenchAddress(url, folder, payload = {}) {
  const remote = (path) => `vscode-remote://${new URL(url).host}${encodeURI(path)}`;
  const entries = Object.entries(payload).map(([key, path]) => [key, remote(path)]);
  return `${url}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(entries))}`;
}
