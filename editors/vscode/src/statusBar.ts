import * as vscode from "vscode";

import { type CurrentOntology, reveal } from "./documents";
import type { Status } from "./protocol";
import type { Server } from "./server";
import { withoutIcons } from "./text";

const LOOKS: Record<Status["state"], { icon: string; background?: string }> = {
  checking: { icon: "sync~spin" },
  consistent: { icon: "pass" },
  incoherent: { icon: "error", background: "statusBarItem.errorBackground" },
  inconsistent: { icon: "error", background: "statusBarItem.errorBackground" },
  unknown: { icon: "question", background: "statusBarItem.warningBackground" },
};

/** The verdict on the current ontology. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  private readonly statuses = new Map<string, Status>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentOntology,
  ) {
    this.item.name = "OWL Verdict";
    this.listeners = vscode.Disposable.from(
      this.item,
      current.onDidChange(this.show.bind(this)),
      vscode.window.onDidChangeActiveTextEditor(this.show.bind(this)),
      vscode.workspace.onDidChangeTextDocument(this.show.bind(this)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
      server.onStatus((status) => {
        this.statuses.set(vscode.Uri.parse(status.uri).toString(), status);
        this.show();
      }),
      server.onReset(() => {
        this.statuses.clear();
        this.show();
      }),
    );
  }

  async goToConflict(): Promise<void> {
    const conflict = this.statuses.get(this.current.uri ?? "")?.firstConflict;
    await (conflict ? reveal(conflict) : vscode.commands.executeCommand("workbench.actions.view.problems"));
  }

  private show(): void {
    const { document } = this.current;
    if (!document || !vscode.window.visibleTextEditors.some((editor) => editor.document === document)) {
      this.item.hide();
      return;
    }
    const status = this.statuses.get(document.uri.toString());
    const waitsForSave = vscode.workspace.getConfiguration("owl-lsp").get("check") === "save";
    this.item.command = "owl-lsp.goToConflict";
    if (this.server.failure !== undefined) {
      this.set("no server", LOOKS.inconsistent, `${this.server.failure} Click to restart it.`);
      this.item.command = "owl-lsp.restart";
    } else if (status && waitsForSave && status.version < document.version) {
      this.set("save to check", { icon: "circle-large" }, "The ontology has changed since its last verdict.");
    } else if (status) {
      const conflicts = status.conflicts > 0 && status.state !== "checking" ? ` (${status.conflicts})` : "";
      this.set(status.state + conflicts, LOOKS[status.state], status.message);
    } else {
      this.set("checking", LOOKS.checking, "The ontology is being read.");
    }
    this.item.show();
  }

  private set(text: string, look: { icon: string; background?: string }, tooltip: string): void {
    this.item.text = `$(${look.icon}) OWL: ${text}`;
    this.item.tooltip = withoutIcons(tooltip);
    this.item.backgroundColor = look.background === undefined ? undefined : new vscode.ThemeColor(look.background);
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
