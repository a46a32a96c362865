import * as vscode from "vscode";
import type { Location } from "vscode-languageclient/node";

import { reveal } from "./documents";
import { FollowedAnswer } from "./followedAnswer";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import { withoutLinks } from "./text";
import type { Verdicts } from "./verdicts";

const VIEW = "owl-lsp.results";
const OPEN = "owl-lsp.openResult";
const GROUPS = { equivalents: "Equivalents", subclasses: "Subclasses", instances: "Instances", superclasses: "Superclasses" };

type Group = keyof typeof GROUPS;
type Row = Group | (protocol.Entity & { group: Group });

/** The answer to the last query, which stays in view and follows edits. */
export class QueryResults implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView<Row>(VIEW, { treeDataProvider: this });
  private expression = "";
  private answer: protocol.QueryAnswer | undefined;
  private isOutdated = false;
  private followed: FollowedAnswer<protocol.QueryAnswer> | undefined;
  private readonly listeners = vscode.Disposable.from(
    this.view,
    this.changed,
    this.view.onDidChangeVisibility(() => this.followed?.resume()),
    vscode.commands.registerCommand(OPEN, (location: Location) => reveal(location, true)),
  );

  constructor(
    private readonly server: Server,
    private readonly verdicts: Verdicts,
  ) {}

  async ask(uri: string, expression: string): Promise<void> {
    const request = (open: string, token: vscode.CancellationToken): Promise<protocol.QueryAnswer> =>
      this.server.request(protocol.query, { textDocument: { uri: open }, expression }, token);
    const askedAt = this.verdicts.clock;
    const answer = await whileWaiting("Answering the query", (token) => request(uri, token));
    if (!answer) {
      return;
    }
    this.expression = expression;
    this.show(answer);
    this.followed?.dispose();
    this.followed = new FollowedAnswer(this.verdicts, uri, askedAt, {
      isVisible: () => this.view.visible,
      askAgain: request,
      show: this.show.bind(this),
      markOutdated: this.markOutdated.bind(this),
    });
    await vscode.commands.executeCommand("setContext", "owl-lsp.hasResults", true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  async close(): Promise<void> {
    this.followed?.dispose();
    this.followed = this.answer = undefined;
    await vscode.commands.executeCommand("setContext", "owl-lsp.hasResults", false);
  }

  private show(answer: protocol.QueryAnswer): void {
    [this.answer, this.isOutdated] = [answer, false];
    // After a new message VS Code would delay this refresh, which then cancels rows that it is loading.
    this.changed.fire(undefined);
    const isEmpty = this.getChildren().length === 0;
    this.setMessage(
      !answer.satisfiable && "Nothing can be in this class.",
      answer.satisfiable && isEmpty && "No named class or individual is related to it.",
      answer.message,
    );
  }

  private markOutdated(note: string): void {
    this.setMessage(note);
    if (!this.isOutdated) {
      this.isOutdated = true;
      this.changed.fire(undefined);
    }
  }

  private setMessage(...remarks: (string | false | null | undefined)[]): void {
    this.view.message = withoutLinks([this.expression, ...remarks].filter(Boolean).join(" — "));
  }

  getChildren(parent?: Row): Row[] {
    if (parent === undefined) {
      return (Object.keys(GROUPS) as Group[]).filter((group) => this.answer?.[group].length);
    }
    return typeof parent === "string" ? (this.answer?.[parent] ?? []).map((entity) => ({ ...entity, group: parent })) : [];
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if (typeof row === "string") {
      const item = new vscode.TreeItem(GROUPS[row], vscode.TreeItemCollapsibleState.Expanded);
      item.id = row;
      item.description = String(this.answer?.[row].length);
      return item;
    }
    const item = new vscode.TreeItem(row.name);
    item.id = `${row.group} ${row.iri}`;
    item.tooltip = `${row.name}\n${row.iri}`;
    item.iconPath = new vscode.ThemeIcon(row.group === "instances" ? "symbol-object" : "symbol-class");
    item.contextValue = row.why ? "explainable" : "stated";
    if (row.location && !this.isOutdated) {
      item.command = { command: OPEN, title: "Go to Definition", arguments: [row.location] };
    }
    return item;
  }

  dispose(): void {
    this.followed?.dispose();
    this.listeners.dispose();
  }
}
