import * as vscode from "vscode";

import { type CurrentOntology, fileName, normalized, reveal } from "./documents";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import type { ChosenTerm } from "./terms";
import { capitalized, messageOf, withoutLinks } from "./text";

const OPEN = "owl-lsp.openClass";
const KINDS: Record<protocol.TreeKind, string> = {
  classes: "classes",
  objectProperties: "object properties",
  dataProperties: "data properties",
};

/** A class appears under each of its parents, so its path is its identity. */
export interface ClassNode extends protocol.HierarchyClass, protocol.InDocument {
  path: string;
  parentNode: ClassNode | undefined;
  /** Its IRI, as the commands on a term take it. */
  term: string;
}

/** The inferred hierarchy of classes or of properties. It is asked for only while it is in view. */
export class HierarchyView implements vscode.TreeDataProvider<ClassNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<ClassNode>;
  private readonly listeners: vscode.Disposable;
  private document: vscode.TextDocument | undefined;
  private kind: protocol.TreeKind = "classes";
  /** A click on a class from an import opens that file, which must not replace the tree. */
  private openedFromTree: string | undefined;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentOntology,
  ) {
    this.view = vscode.window.createTreeView("owl-lsp.hierarchy", { treeDataProvider: this, showCollapseAll: true });
    this.listeners = vscode.Disposable.from(
      this.view,
      this.changed,
      vscode.commands.registerCommand(OPEN, this.open.bind(this)),
      server.onReset(this.refresh.bind(this)),
      server.onHierarchyChanged((uri) => {
        if (uri === this.document?.uri.toString()) {
          this.refresh();
        }
      }),
      current.onDidChange(() => {
        if (current.uri !== this.openedFromTree || this.document?.isClosed !== false) {
          this.openedFromTree = undefined;
          this.document = current.document;
          this.refresh();
        }
      }),
    );
  }

  refresh(): void {
    this.view.description = this.document && `${KINDS[this.kind]} of ${fileName(this.document.uri)}`;
    void vscode.commands.executeCommand("setContext", "owl-lsp.treeKind", this.kind);
    this.changed.fire(undefined);
  }

  async chooseKind(): Promise<void> {
    const choices = (Object.keys(KINDS) as protocol.TreeKind[]).map((shown) => ({ shown, label: capitalized(KINDS[shown]) }));
    const choice = await vscode.window.showQuickPick(choices, { title: "Show the inferred hierarchy of" });
    if (choice) {
      this.kind = choice.shown;
      this.refresh();
      await vscode.commands.executeCommand("owl-lsp.hierarchy.focus");
    }
  }

  async reveal({ textDocument, term }: ChosenTerm): Promise<void> {
    const page = await whileWaiting("Classifying", (token) => this.server.request(protocol.term, { textDocument, term: term.iri }, token));
    if (!page?.tree) {
      const reason = page && (page.message ?? `“${page.name}” is in no hierarchy: only classes, object properties and data properties are.`);
      void (reason && vscode.window.showInformationMessage(withoutLinks(reason)));
      return;
    }
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === normalized(textDocument.uri));
    if (document !== this.document || page.tree.kind !== this.kind) {
      [this.document, this.kind] = [document, page.tree.kind];
      this.refresh();
    }
    let node: ClassNode | undefined;
    for (const step of page.tree.path) {
      node = (await this.getChildren(node)).find(({ iri }) => iri === step);
      if (!node) {
        break;
      }
    }
    await (node ? this.view.reveal(node) : vscode.commands.executeCommand("owl-lsp.hierarchy.focus"));
  }

  getParent(node: ClassNode): ClassNode | undefined {
    return node.parentNode;
  }

  async getChildren(parent?: ClassNode): Promise<ClassNode[]> {
    const uri = this.document?.uri.toString();
    if (uri === undefined) {
      return [];
    }
    try {
      const [textDocument, kind] = [{ uri }, this.kind];
      const answer = await this.server.request(protocol.hierarchy, { textDocument, kind, class: parent?.iri });
      this.view.message = withoutLinks(answer.message ?? (parent || answer.classes.length > 0 ? "" : `There are no ${KINDS[kind]}.`));
      const above = parent?.path ?? `${uri} ${kind}`;
      return answer.classes.map((child) => ({ ...child, textDocument, parentNode: parent, term: child.iri, path: `${above} ${child.iri}` }));
    } catch (error) {
      this.view.message = messageOf(error);
      return [];
    }
  }

  getTreeItem(node: ClassNode): vscode.TreeItem {
    const { Collapsed, None } = vscode.TreeItemCollapsibleState;
    const names = [node, ...node.equivalents].map(({ name }) => name);
    const item = new vscode.TreeItem(names.join(" ≡ "), node.hasChildren ? Collapsed : None);
    item.id = node.path;
    item.tooltip = node.iri;
    item.contextValue = node.why ? "explainable" : "stated";
    item.command = { command: OPEN, title: "Go to Definition", arguments: [node] };
    if (node.unsatisfiable) {
      item.description = "unsatisfiable";
      item.iconPath = new vscode.ThemeIcon("error", new vscode.ThemeColor("errorForeground"));
    } else {
      item.description = node.inferred ? "inferred" : "";
      item.iconPath = new vscode.ThemeIcon(node.inferred ? "lightbulb" : this.kind === "classes" ? "symbol-class" : "symbol-property");
    }
    return item;
  }

  private async open({ location }: ClassNode): Promise<void> {
    if (!location) {
      return;
    }
    const uri = normalized(location.uri);
    if (this.document && uri !== this.document.uri.toString() && uri !== this.current.uri) {
      this.openedFromTree = uri;
    }
    await reveal(location, true);
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
