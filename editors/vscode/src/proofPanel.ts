import * as vscode from "vscode";

import { reveal } from "./documents";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import { withCommandLinks, withoutLinks } from "./text";

const REVEAL = "owl-lsp.revealSource";

type LineColumnRange = [number, number, number, number];

/** Shows the server's proof page. No script runs in it, and its links can only select source text. */
export class ProofPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private readonly command = vscode.commands.registerCommand(REVEAL, (hex: string, range: LineColumnRange) => {
    const [start, end] = [{ line: range[0], character: range[1] }, { line: range[2], character: range[3] }];
    return reveal({ uri: Buffer.from(hex, "hex").toString(), range: { start, end } });
  });

  constructor(private readonly server: Server) {}

  async show(params: protocol.ProofParams): Promise<void> {
    const answer = await whileWaiting("Making the proof", (token) =>
      this.server.request(protocol.proof, { ...params, formats: ["html"] }, token),
    );
    if (!answer) {
      return;
    }
    if (answer.message || answer.proofs.length === 0) {
      void vscode.window.showInformationMessage(withoutLinks(answer.message ?? "There is no proof to show here."));
    }
    if (answer.html && answer.proofs.length > 0) {
      this.panel ??= this.create();
      this.panel.webview.html = withCommandLinks(answer.html, REVEAL);
      this.panel.reveal(this.panel.viewColumn, true);
    }
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "owl-lsp.proof",
      "Proof",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: false, enableCommandUris: [REVEAL], enableFindWidget: true, localResourceRoots: [] },
    );
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  dispose(): void {
    this.panel?.dispose();
    this.command.dispose();
  }
}
