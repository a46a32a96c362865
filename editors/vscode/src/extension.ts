import * as vscode from "vscode";

import { CurrentOntology, recognizeOwlFiles } from "./documents";
import { type ClassNode, HierarchyView } from "./hierarchy";
import { ProofPanel } from "./proofPanel";
import type { ProofParams } from "./protocol";
import { askQuery, askWhy } from "./questions";
import { Server } from "./server";
import { StatusBar } from "./statusBar";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const current = new CurrentOntology();
  const statusBar = new StatusBar(server, current);
  const proofs = new ProofPanel(server);
  const hierarchy = new HierarchyView(server, current);
  const { registerCommand } = vscode.commands;

  const inOntology = (action: (uri: string) => Promise<void>) => () =>
    current.uri === undefined ? vscode.window.showInformationMessage("Open an ontology first.") : action(current.uri);
  const showProofAtCursor = inOntology((uri) => {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document === current.document);
    const cursor = (vscode.window.activeTextEditor ?? editor)?.selection.active;
    return proofs.show({ textDocument: { uri }, position: cursor && { line: cursor.line, character: cursor.character } });
  });

  context.subscriptions.push(
    current,
    statusBar,
    proofs,
    hierarchy,
    current.onDidChange(() => server.start()),
    recognizeOwlFiles(),
    // The editor's context menu passes the document's URI.
    registerCommand("owl-lsp.showProof", (params?: ProofParams | vscode.Uri) =>
      params && "textDocument" in params ? proofs.show(params) : showProofAtCursor(),
    ),
    registerCommand("owl-lsp.explainClass", ({ why }: ClassNode) => why && proofs.show(why)),
    registerCommand("owl-lsp.why", inOntology((uri) => askWhy(uri, proofs))),
    registerCommand("owl-lsp.query", inOntology((uri) => askQuery(uri, server, proofs))),
    registerCommand("owl-lsp.goToConflict", statusBar.goToConflict.bind(statusBar)),
    registerCommand("owl-lsp.refreshHierarchy", hierarchy.refresh.bind(hierarchy)),
    registerCommand("owl-lsp.restart", server.restart.bind(server)),
    vscode.workspace.onDidGrantWorkspaceTrust(server.reconfigure.bind(server)),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("owl-lsp.serverPath")) {
        await server.reconfigure();
      }
    }),
  );
  current.update();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
