import * as vscode from "vscode";
import type { Location } from "vscode-languageclient/node";

import { reveal } from "./documents";
import { FollowedAnswer } from "./followedAnswer";
import type { ProofPanel } from "./proofPanel";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import { withoutLinks } from "./text";
import type { Verdicts } from "./verdicts";

const VIEW = "owl-lsp.review";
const OPEN = "owl-lsp.openChange";
/** A group with more rows starts closed. */
const MOST_OPEN_ROWS = 30;

interface Row extends protocol.ReviewRow {
  icon?: vscode.ThemeIcon;
  description?: string;
  why?: protocol.ProofParams;
  children?: Row[];
}

interface Node extends Row {
  id: string;
}

const ADDED = new vscode.ThemeIcon("add", new vscode.ThemeColor("charts.green"));
const REMOVED = new vscode.ThemeIcon("remove", new vscode.ThemeColor("charts.red"));

/** The changes since HEAD, and what follows from them. It stays in view and follows edits. */
export class ReviewView implements vscode.TreeDataProvider<Node>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView<Node>(VIEW, { treeDataProvider: this, showCollapseAll: true });
  private review: protocol.Review | undefined;
  private isOutdated = false;
  private followed: FollowedAnswer<protocol.Review> | undefined;
  private readonly listeners = vscode.Disposable.from(
    this.view,
    this.changed,
    this.view.onDidChangeVisibility(() => this.followed?.resume()),
    vscode.commands.registerCommand(OPEN, (why?: protocol.ProofParams, location?: Location) =>
      why ? this.proofs.show(why) : location && reveal(location, true),
    ),
  );

  constructor(
    private readonly server: Server,
    private readonly verdicts: Verdicts,
    private readonly proofs: ProofPanel,
  ) {}

  async ask(uri: string): Promise<void> {
    const request = (open: string, token: vscode.CancellationToken): Promise<protocol.Review> =>
      this.server.request(protocol.review, { textDocument: { uri: open } }, token);
    const askedAt = this.verdicts.clock;
    const review = await whileWaiting("Comparing with HEAD", (token) => request(uri, token));
    if (!review) {
      return;
    }
    this.show(review);
    this.followed?.dispose();
    this.followed = new FollowedAnswer(this.verdicts, uri, askedAt, {
      isVisible: () => this.view.visible,
      askAgain: request,
      show: this.show.bind(this),
      markOutdated: this.markOutdated.bind(this),
    });
    await vscode.commands.executeCommand("setContext", "owl-lsp.hasReview", true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  async copy(): Promise<void> {
    await vscode.env.clipboard.writeText(this.review?.markdown ?? "");
    vscode.window.setStatusBarMessage("The review is copied as Markdown.", 4000);
  }

  async close(): Promise<void> {
    this.followed?.dispose();
    this.followed = this.review = undefined;
    await vscode.commands.executeCommand("setContext", "owl-lsp.hasReview", false);
  }

  private show(review: protocol.Review): void {
    [this.review, this.isOutdated] = [review, false];
    // After a new message VS Code would delay this refresh, which then cancels rows that it is loading.
    this.changed.fire(undefined);
    this.view.message = withoutLinks([review.summary, review.message].filter(Boolean).join(" — "));
  }

  private markOutdated(note: string): void {
    this.view.message = withoutLinks(note);
    if (!this.isOutdated) {
      this.isOutdated = true;
      this.changed.fire(undefined);
    }
  }

  getChildren(parent?: Node): Node[] {
    const rows = parent ? parent.children : this.review && rowsOf(this.review);
    const seen = new Map<string, number>();
    return (rows ?? []).map((row) => {
      const repeats = seen.get(row.text) ?? 0;
      seen.set(row.text, repeats + 1);
      return { ...row, id: `${parent?.id ?? ""}\n${repeats} ${row.text}` };
    });
  }

  getTreeItem({ id, text, icon, description, why, location, children = [] }: Node): vscode.TreeItem {
    const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
    const item = new vscode.TreeItem(text, children.length === 0 ? None : children.length > MOST_OPEN_ROWS ? Collapsed : Expanded);
    Object.assign(item, { id, description, tooltip: text, iconPath: icon, contextValue: why ? "explainable" : "stated" });
    if (why || (location && !this.isOutdated)) {
      item.command = { command: OPEN, title: why ? "Why?" : "Go to Source", arguments: [why, location] };
    }
    return item;
  }

  dispose(): void {
    this.followed?.dispose();
    this.listeners.dispose();
  }
}

function rowsOf({ terms, inferences }: protocol.Review): Row[] {
  const group = (text: string, children: Row[]): Row => ({ text, description: String(children.length), children });
  const changes = terms.map(({ name, location, added, removed }) => ({
    text: name,
    location,
    icon: new vscode.ThemeIcon("symbol-class"),
    children: [...removed.map((row) => ({ ...row, icon: REMOVED })), ...added.map((row) => ({ ...row, icon: ADDED }))],
  }));
  const inference = ({ causes, ...row }: protocol.Inference): Row => ({
    ...row,
    icon: new vscode.ThemeIcon("lightbulb"),
    children: causes.map((cause) => ({ ...cause, icon: new vscode.ThemeIcon("arrow-small-left"), description: "cause" })),
  });
  const groups = [group("Changes by term", changes), ...inferences.map(({ title, rows }) => group(title, rows.map(inference)))];
  return groups.filter(({ children }) => children?.length);
}
