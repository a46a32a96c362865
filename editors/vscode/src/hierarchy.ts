import * as vscode from "vscode";

import { type CurrentOntology, fileName, normalized, reveal } from "./documents";
import * as protocol from "./protocol";
import type { Server } from "./server";
import { messageOf, withoutLinks } from "./text";

const OPEN = "owl-lsp.openClass";

/** A class appears under each of its parents, so its path is its identity. */
export interface ClassNode extends protocol.HierarchyClass {
  path: string;
}

/** The inferred class hierarchy. It is asked for only while it is in view. */
export class HierarchyView implements vscode.TreeDataProvider<ClassNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<ClassNode>;
  private readonly listeners: vscode.Disposable;
  private document: vscode.TextDocument | undefined;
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
    this.view.description = this.document && fileName(this.document.uri);
    this.changed.fire(undefined);
  }

  async getChildren(parent?: ClassNode): Promise<ClassNode[]> {
    const uri = this.document?.uri.toString();
    if (uri === undefined) {
      return [];
    }
    try {
      const answer = await this.server.request(protocol.hierarchy, { textDocument: { uri }, class: parent?.iri });
      this.view.message = withoutLinks(answer.message ?? (parent || answer.classes.length > 0 ? "" : "There are no classes."));
      return answer.classes.map((child) => ({ ...child, path: `${parent?.path ?? uri} ${child.iri}` }));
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
      item.iconPath = new vscode.ThemeIcon(node.inferred ? "lightbulb" : "symbol-class");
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
      // A preview tab would be replaced, and its ontology closed.
      await vscode.window.showTextDocument(this.document, { preview: false, preserveFocus: true });
    }
    await reveal(location, true);
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
