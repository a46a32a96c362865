import * as vscode from "vscode";

import { type CurrentOntology, fileName, reveal } from "./documents";
import type { Status } from "./protocol";
import type { Server } from "./server";
import { withoutIcons } from "./text";
import type { Verdicts } from "./verdicts";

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
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly verdicts: Verdicts,
    private readonly current: CurrentOntology,
  ) {
    this.item.name = "OWL Verdict";
    this.listeners = vscode.Disposable.from(
      this.item,
      current.onDidChange(this.show.bind(this)),
      vscode.window.onDidChangeVisibleTextEditors(this.show.bind(this)),
      verdicts.onDidChange(this.show.bind(this)),
      server.onReset(this.show.bind(this)),
    );
  }

  async goToConflict(): Promise<void> {
    const conflict = (await this.verdicts.whenCurrent(this.current.uri ?? ""))?.firstConflict;
    await (conflict ? reveal(conflict) : vscode.commands.executeCommand("workbench.actions.view.problems"));
  }

  private show(): void {
    const { uri, editor } = this.current;
    if (uri === undefined || !editor) {
      this.item.hide();
      return;
    }
    const [status, root] = [this.verdicts.current(uri), this.verdicts.rootOf(uri) ?? uri];
    const isInAnotherFile = root !== uri && root.startsWith("file:");
    const rootName = isInAnotherFile ? ` ${withoutIcons(fileName(vscode.Uri.parse(root)))}` : "";
    this.item.command = "owl-lsp.goToConflict";
    if (this.server.failure !== undefined) {
      this.set("no server", LOOKS.inconsistent, `${this.server.failure} Click to restart it.`);
      this.item.command = "owl-lsp.restart";
    } else if (this.verdicts.awaitsSave(uri)) {
      this.set(`save to check${rootName}`, { icon: "circle-large" }, "The ontology has changed since its last verdict.");
    } else if (status && status.state !== "checking") {
      const conflicts = status.conflicts > 0 ? ` (${status.conflicts})` : "";
      this.set(status.state + conflicts + (rootName && ` in${rootName}`), LOOKS[status.state], status.message);
    } else {
      this.set(`checking${rootName}`, LOOKS.checking, "There is no verdict on the present text yet.");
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
