/** A real VS Code (code-server) in headless Chromium, with the packaged extension and fresh state. */

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";

export const REPOSITORY = path.resolve(import.meta.dirname, "../../..");

const QUIET = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "editor.minimap.enabled": false,
};

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export interface Options {
  /** Copied, and opened as the workspace. */
  folder: string;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
}

/** Runs one step of the story, unless an earlier one has failed. */
export type Step = (name: string, body: () => Promise<void>) => Promise<void>;

function required(variable: string): string {
  const value = process.env[variable];
  if (value === undefined) {
    throw new Error(`${variable} is not set. Run .ci/editors.`);
  }
  return value;
}

/** Makes a git repository of a folder. */
export function commitAll(folder: string): void {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  for (const command of ["init --quiet", "add .", "commit --quiet --message start"]) {
    execFileSync("git", [...identity, ...command.split(" ")], { cwd: folder, stdio: "pipe" });
  }
}

export class Workbench {
  page!: Page;
  readonly home = fs.mkdtempSync(path.join(tmpdir(), "owl-lsp-vscode-"));
  readonly folder = path.join(this.home, "project");
  private browser: Browser | undefined;
  private stopServer: (() => Promise<unknown>) | undefined;

  async start({ folder, settings, untrusted }: Options): Promise<void> {
    fs.cpSync(folder, this.folder, { recursive: true });
    // This window is a remote one, which drops machine settings such as serverPath from the user's file.
    for (const scope of ["User", "Machine"]) {
      const directory = path.join(this.home, "data", scope);
      fs.mkdirSync(directory, { recursive: true });
      fs.writeFileSync(path.join(directory, "settings.json"), JSON.stringify({ ...QUIET, ...settings }));
    }
    const address = await this.serve(untrusted === true ? [] : ["--disable-workspace-trust"]);
    this.browser = await chromium.launch({ executablePath: required("CHROMIUM"), args: OFFLINE });
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 820 } });
    this.page.setDefaultTimeout(60_000);
    await this.page.goto(`${address}?folder=${this.folder}`);
  }

  private async serve(flags: string[]): Promise<string> {
    const entry = path.join(required("CODE_SERVER"), "node_modules/code-server/out/node/entry.js");
    const common = [entry, "--user-data-dir", `${this.home}/data`, "--extensions-dir", `${this.home}/extensions`];
    common.push("--disable-telemetry", "--disable-update-check");
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: this.home, XDG_DATA_HOME: this.home };
    execFileSync(process.execPath, [...common, "--install-extension", required("VSIX")], { env, stdio: "pipe" });
    const listen = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy", ...flags];
    const server = spawn(process.execPath, [...common, ...listen], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    const exited = once(server, "exit");
    this.stopServer = () => {
      if (server.pid !== undefined && server.exitCode === null) {
        // The group holds its extension host and the language server.
        process.kill(-server.pid, "SIGKILL");
      }
      return exited;
    };
    return new Promise((resolve, reject) => {
      server.stdout.on("data", (chunk: Buffer) => {
        const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(chunk.toString());
        if (address) {
          resolve(address[0]);
        }
      });
      server.on("exit", () => {
        reject(new Error("code-server exited"));
      });
    });
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.stopServer?.();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }

  isServerRunning(): boolean {
    return execFileSync("ps", ["-e", "-ww", "-o", "args="], { encoding: "utf8" })
      .split("\n")
      .some((command) => command.startsWith(`${this.home}/extensions/`) && command.endsWith("--stdio"));
  }

  /** Replaces the settings of the workspace. */
  configure(settings: Record<string, unknown>): void {
    fs.mkdirSync(path.join(this.folder, ".vscode"), { recursive: true });
    fs.writeFileSync(path.join(this.folder, ".vscode/settings.json"), JSON.stringify(settings));
  }

  /** Repeats an action until its effect shows. A busy workbench drops keys and clicks. */
  async until(effect: Locator, action: () => Promise<unknown>): Promise<void> {
    for (let triesLeft = 8; ; triesLeft--) {
      try {
        await action();
        await effect.first().waitFor({ timeout: 7000 });
        return;
      } catch (error) {
        if (triesLeft === 0) {
          throw error;
        }
        console.log(`trying again for ${String(effect)}`);
        await this.page.keyboard.press("Escape");
      }
    }
  }

  /** What the user would see, for the log of a failed test. */
  async visibleText(): Promise<string> {
    return (await this.page.locator("body").innerText()).replace(/\s*\n\s*/g, " | ");
  }

  async open(file: string): Promise<void> {
    const entry = this.page.locator(".explorer-folders-view").getByRole("treeitem", { name: file }).first();
    await this.until(this.activeTab(file), () => entry.dblclick());
    await this.page.locator(".editor-group-container.active .view-line").first().waitFor();
  }

  async command(title: string): Promise<void> {
    await this.quickInput("F1", `>${title}`, title);
  }

  /** Types into the prompt with this title. */
  async fill(title: string, text: string): Promise<void> {
    await this.page.locator(".quick-input-title", { hasText: title }).waitFor();
    await this.page.locator(".quick-input-box input").fill(text);
  }

  async answer(title: string, text: string): Promise<void> {
    await this.fill(title, text);
    await this.page.keyboard.press("Enter");
  }

  /** Takes the first quick fix at the cursor, whose title must have this part. */
  async quickFix(title: string): Promise<void> {
    const fix = this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title });
    await this.until(fix, () => this.page.keyboard.press("Control+."));
    await this.page.keyboard.press("Enter");
  }

  /** Picks a row of the list that is open. */
  async choose(row: string): Promise<void> {
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: row }).click();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.quickInput("Control+g", `:${line}:${column}`, `line ${line}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
  }

  private async quickInput(key: string, typed: string, choice: string): Promise<void> {
    const row = this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: choice });
    await this.until(row, async () => {
      await this.page.keyboard.press(key);
      await this.page.locator(".quick-input-box input").fill(typed, { timeout: 7000 });
    });
    await this.page.keyboard.press("Enter");
  }

  activeTab(name: string): Locator {
    return this.page.locator(".editor-group-container.active .tab.active", { hasText: name });
  }

  line(text: RegExp): Locator {
    return this.page.locator(".view-line", { hasText: text });
  }

  status(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text }).first();
  }

  get proofPanel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }
}
