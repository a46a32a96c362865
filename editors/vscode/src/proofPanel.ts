import * as vscode from "vscode";

import { besideTheText, reveal } from "./documents";
import { FollowedAnswer, OUT_OF_DATE } from "./followedAnswer";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import { asOutdated, withCommandLinks, withoutLinks } from "./text";
import type { Verdicts } from "./verdicts";

const REVEAL = "owl-lsp.revealSource";

type LineColumnRange = [number, number, number, number];

/** Shows the server's proof page. No script runs in it, and its links can only select source text. */
export class ProofPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private followed: FollowedAnswer<protocol.Proofs> | undefined;
  /** The last page that had a proof. */
  private page = "";
  private readonly command = vscode.commands.registerCommand(REVEAL, (hex: string, range: LineColumnRange) => {
    const [start, end] = [{ line: range[0], character: range[1] }, { line: range[2], character: range[3] }];
    return reveal({ uri: Buffer.from(hex, "hex").toString(), range: { start, end } });
  });

  constructor(
    private readonly server: Server,
    private readonly verdicts: Verdicts,
  ) {}

  async show(params: protocol.ProofParams): Promise<void> {
    const askedAt = this.verdicts.clock;
    const answer = await whileWaiting("Making the proof", (token) => this.request(params, token));
    if (!answer) {
      return;
    }
    if (answer.message || answer.proofs.length === 0) {
      void vscode.window.showInformationMessage(withoutLinks(answer.message ?? "There is no proof to show here."));
    }
    if (answer.html && answer.proofs.length > 0) {
      this.panel ??= this.create();
      this.showPage(answer.html);
      this.panel.reveal(this.panel.viewColumn, true);
      this.follow(params.textDocument.uri, askedAt, answer.again ?? (params.position ? undefined : params));
    }
  }

  private request(params: protocol.ProofParams, token: vscode.CancellationToken): Promise<protocol.Proofs> {
    return this.server.request(protocol.proof, { ...params, formats: ["html"] }, token);
  }

  private follow(uri: string, askedAt: number, again: protocol.ProofParams | undefined): void {
    this.followed?.dispose();
    this.followed = new FollowedAnswer<protocol.Proofs>(this.verdicts, uri, askedAt, {
      isVisible: () => this.panel?.visible === true,
      askAgain: (open, token) =>
        again ? this.request({ ...again, textDocument: { uri: open } }, token) : Promise.reject(new Error("ask for the proof again.")),
      show: ({ html, proofs, message }, { state }) => {
        if (html && proofs.length > 0) {
          this.showPage(html);
        } else if (again?.axiom === undefined && (state === "consistent" || state === "incoherent")) {
          this.showNote("Proof (mended)", `The conflict is mended. ${message ?? ""}`);
        } else {
          this.showNote("Proof (out of date)", `${OUT_OF_DATE}. ${message ?? ""}`);
        }
      },
      markOutdated: this.showNote.bind(this, "Proof (out of date)"),
    });
  }

  private showPage(html: string): void {
    this.page = html;
    this.set("Proof", withCommandLinks(html, REVEAL));
  }

  private showNote(title: string, note: string): void {
    this.set(title, asOutdated(this.page, note));
  }

  private set(title: string, html: string): void {
    if (this.panel) {
      this.panel.title = title;
      this.panel.webview.html = html;
    }
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "owl-lsp.proof",
      "Proof",
      { viewColumn: besideTheText(), preserveFocus: true },
      { enableScripts: false, enableCommandUris: [REVEAL], enableFindWidget: true, localResourceRoots: [] },
    );
    panel.onDidChangeViewState(() => this.followed?.resume());
    panel.onDidDispose(() => {
      this.followed?.dispose();
      this.panel = this.followed = undefined;
    });
    return panel;
  }

  dispose(): void {
    this.panel?.dispose();
    this.command.dispose();
  }
}
