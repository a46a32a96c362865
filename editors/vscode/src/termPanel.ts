import * as vscode from "vscode";

import { besideTheText, reveal } from "./documents";
import { FollowedAnswer } from "./followedAnswer";
import type { HierarchyView } from "./hierarchy";
import type { ProofPanel } from "./proofPanel";
import * as protocol from "./protocol";
import type { Server } from "./server";
import { FOLLOW_LINK, linkOf, type PageState, termHtml } from "./termHtml";
import type { ChosenTerm, Terms } from "./terms";
import type { Verdicts } from "./verdicts";

/** A term's page. What is stated shows at once, and what is inferred when the reasoner has it. */
export class TermPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private followed: FollowedAnswer<protocol.TermPage> | undefined;
  /** The last one is shown. */
  private visited: ChosenTerm[] = [];
  private readonly command = vscode.commands.registerCommand(FOLLOW_LINK, this.followLink.bind(this));

  constructor(
    private readonly server: Server,
    private readonly verdicts: Verdicts,
    private readonly terms: Terms,
    private readonly proofs: ProofPanel,
    private readonly hierarchy: HierarchyView,
  ) {}

  show({ textDocument, term }: ChosenTerm): void {
    const visit = { textDocument, term };
    if (this.visited.at(-1)?.term.iri === term.iri) {
      this.visited.pop();
    }
    this.visited.push(visit);
    this.panel ??= this.create();
    this.render({ note: "Asking the reasoner…" });
    this.panel.reveal(this.panel.viewColumn, true);
    this.followed?.dispose();
    this.followed = new FollowedAnswer<protocol.TermPage>(this.verdicts, textDocument.uri, this.verdicts.clock, {
      isVisible: () => this.panel?.visible === true,
      askAgain: (uri, token) => {
        visit.textDocument = { uri };
        return this.server.request(protocol.term, { textDocument: { uri }, term: term.iri }, token);
      },
      show: (page) => {
        visit.term = page;
        this.render({});
      },
      markOutdated: (note) => {
        this.render({ note, isOutdated: true });
      },
    });
    this.followed.follow();
  }

  private async followLink(argument: string): Promise<void> {
    const [link, shown] = [linkOf(argument), this.visited.at(-1)];
    if (!shown) {
      return;
    }
    const { textDocument } = shown;
    if ("place" in link) {
      await reveal(link.place);
    } else if ("why" in link) {
      await this.proofs.show(link.why);
    } else if ("inTree" in link) {
      await this.hierarchy.reveal(shown);
    } else if ("term" in link) {
      await this.visit(textDocument, link.term);
    } else {
      // A term that is gone is dropped, so that it does not block the way.
      const [previous] = this.visited.splice(-2, 1);
      const term = previous && (await this.terms.find(previous.textDocument, previous.term.iri));
      if (term) {
        this.visited.pop();
      }
      this.show(term ? { textDocument: previous.textDocument, term } : shown);
    }
  }

  private async visit(textDocument: { uri: string }, iri: string): Promise<void> {
    const term = await this.terms.find(textDocument, iri);
    if (term) {
      this.show({ textDocument, term });
    }
  }

  private render(state: PageState): void {
    const page = this.visited.at(-1)?.term;
    if (this.panel && page) {
      this.panel.title = page.name;
      this.panel.webview.html = termHtml(page, { ...state, previous: this.visited.at(-2)?.term.name });
    }
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "owl-lsp.term",
      "Term",
      { viewColumn: besideTheText(), preserveFocus: true },
      { enableScripts: true, enableForms: false, enableCommandUris: [FOLLOW_LINK], enableFindWidget: true, localResourceRoots: [] },
    );
    panel.onDidChangeViewState(() => this.followed?.resume());
    panel.onDidDispose(() => {
      this.followed?.dispose();
      this.panel = this.followed = undefined;
      this.visited = [];
    });
    return panel;
  }

  dispose(): void {
    this.panel?.dispose();
    this.command.dispose();
  }
}
