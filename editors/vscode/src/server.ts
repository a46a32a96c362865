import { execFile } from "node:child_process";
import { chmod } from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

import * as vscode from "vscode";
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  type ExecuteCommandParams,
  LanguageClient,
  RequestType,
  State,
} from "vscode-languageclient/node";

import { normalized, type Ontologies, SCHEMES } from "./documents";
import { fitLabels } from "./labels";
import { OtherSyntaxesFeature } from "./otherSyntaxes";
import * as protocol from "./protocol";
import { messageOf, withoutLinks } from "./text";

const MOST_RESTARTS = 3;
const RESTART_WINDOW_MS = 3 * 60 * 1000;

/** Starts the language server when it is first needed, and again when it dies. */
export class Server {
  /** Why there is no server, if that is so. */
  failure: string | undefined;
  private client: Promise<LanguageClient | undefined> | undefined;
  private crashes: number[] = [];
  private readonly output = vscode.window.createOutputChannel("owl-lsp", { log: true });
  private readonly statusSent = new vscode.EventEmitter<protocol.Status>();
  private readonly hierarchyChanged = new vscode.EventEmitter<string>();
  private readonly wasReset = new vscode.EventEmitter<void>();
  readonly onStatus = this.statusSent.event;
  readonly onHierarchyChanged = this.hierarchyChanged.event;
  /** What the server said before no longer holds. */
  readonly onReset = this.wasReset.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly ontologies: Ontologies,
  ) {
    context.subscriptions.push(this.output, this.statusSent, this.hierarchyChanged, this.wasReset);
  }

  start(): Promise<LanguageClient | undefined> {
    return (this.client ??= this.launch());
  }

  async stop(): Promise<void> {
    const client = await this.client;
    if (client?.state === State.Running) {
      await client.dispose().catch((error: unknown) => {
        this.output.warn(messageOf(error));
      });
    }
  }

  async restart(): Promise<void> {
    this.crashes = [];
    this.client = this.stop().then(() => this.launch());
    await this.client;
  }

  /** Restarts only a server that has been asked for. */
  async reconfigure(): Promise<void> {
    if (this.client) {
      await this.restart();
    }
  }

  async request<P, R>(type: RequestType<P, R, void>, params: P, token?: vscode.CancellationToken): Promise<R> {
    const client = await this.start();
    if (!client || this.failure !== undefined) {
      throw new Error(this.failure);
    }
    return client.sendRequest<R>(type.method, params, ...(token ? [token] : []));
  }

  execute<P, R>(command: RequestType<P, R, void>, argument: P, token?: vscode.CancellationToken): Promise<R> {
    const type = new RequestType<ExecuteCommandParams, R, void>("workspace/executeCommand");
    return this.request(type, { command: command.method, arguments: [argument] }, token);
  }

  private async launch(): Promise<LanguageClient | undefined> {
    this.setFailure(undefined);
    const command = await this.command();
    try {
      await promisify(execFile)(command, ["--version"], { timeout: 20_000 });
      const client = this.createClient(command);
      await client.start();
      return client;
    } catch (error) {
      const isMissing = error instanceof Error && "code" in error && error.code === "ENOENT";
      this.fail(`The owl-lsp server ${isMissing ? `was not found at ${command}.` : `did not start: ${messageOf(error)}`}`);
      return undefined;
    }
  }

  private async command(): Promise<string> {
    const configured = vscode.workspace.getConfiguration("owl-lsp").get("serverPath", "").trim();
    if (configured !== "" && vscode.workspace.isTrusted) {
      const expanded = configured.replace(/^~(?=[\\/])/, homedir);
      const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
      return folder !== undefined && /[\\/]/.test(expanded) ? path.resolve(folder, expanded) : expanded;
    }
    const bundled = this.context.asAbsolutePath(process.platform === "win32" ? "dist/owl-lsp.exe" : "dist/owl-lsp");
    // Some installers drop the mode. If this fails, starting the server says why.
    await chmod(bundled, 0o755).catch(() => undefined);
    return bundled;
  }

  private createClient(command: string): LanguageClient {
    const client = new LanguageClient(
      "owl-lsp",
      { command, args: ["--stdio"] },
      {
        documentSelector: SCHEMES.map((scheme) => ({ scheme, language: protocol.LANGUAGE })),
        outputChannel: this.output,
        initializationOptions: () => ({
          ...(JSON.parse(JSON.stringify(vscode.workspace.getConfiguration("owl-lsp"))) as object),
          serverPath: undefined,
          otherSyntaxes: undefined,
          clientCommands: ["owl-lsp.showProof", "owl-lsp.newTerm", "owl-lsp.obsoleteTerm", "owl-lsp.mergeTerms"],
          commandLinks: true,
        }),
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- the server takes pushed settings
        synchronize: { configurationSection: "owl-lsp" },
        markdown: { isTrusted: { enabledCommands: ["owl-lsp.showProof"] } },
        middleware: { provideInlayHints: fitLabels },
        errorHandler: { error: () => ({ action: ErrorAction.Continue }), closed: () => this.crashed() },
      },
    );
    client.registerFeature(new OtherSyntaxesFeature(client, this.ontologies));
    client.onNotification(protocol.status, (status) => {
      this.statusSent.fire(status);
    });
    client.onNotification(protocol.hierarchyChanged, ({ uri }) => {
      this.hierarchyChanged.fire(normalized(uri));
    });
    return client;
  }

  private crashed(): CloseHandlerResult {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < RESTART_WINDOW_MS), now];
    if (this.crashes.length > MOST_RESTARTS) {
      this.fail("The owl-lsp server keeps crashing, so it was not restarted.");
      return { action: CloseAction.DoNotRestart, handled: true };
    }
    this.setFailure(undefined);
    void vscode.window.showWarningMessage("The owl-lsp server crashed and is being restarted.");
    return { action: CloseAction.Restart, handled: true };
  }

  private setFailure(failure: string | undefined): void {
    this.failure = failure;
    this.wasReset.fire();
  }

  private fail(message: string): void {
    this.setFailure(message);
    this.output.error(message);
    void vscode.window.showErrorMessage(withoutLinks(message), "Restart", "Open Settings", "Show Log").then(async (choice) => {
      if (choice === "Restart") {
        await this.restart();
      } else if (choice === "Open Settings") {
        await vscode.commands.executeCommand("workbench.action.openSettings", "owl-lsp.serverPath");
      } else if (choice === "Show Log") {
        this.output.show();
      }
    });
  }
}

/** Runs a request that may take a while, with a way to cancel it. A failure is shown, not thrown. */
export async function whileWaiting<R>(
  title: string,
  request: (token: vscode.CancellationToken) => Promise<R>,
): Promise<R | undefined> {
  const source = new vscode.CancellationTokenSource();
  const answer = request(source.token);
  const notice = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    void vscode.window.withProgress(options, async (_, token) => {
      token.onCancellationRequested(() => {
        source.cancel();
      });
      await answer.catch(() => undefined);
    });
  }, 700);
  try {
    return await answer;
  } catch (error) {
    if (!source.token.isCancellationRequested) {
      void vscode.window.showErrorMessage(messageOf(error));
    }
    return undefined;
  } finally {
    clearTimeout(notice);
    source.dispose();
  }
}
