import * as vscode from "vscode";

import { CurrentOntology, Ontologies } from "./documents";
import { HierarchyView } from "./hierarchy";
import { ProofPanel } from "./proofPanel";
import type { Entity, ProofParams } from "./protocol";
import { QueryResults } from "./queryResults";
import { Questions } from "./questions";
import { Server } from "./server";
import { StatusBar } from "./statusBar";
import { Verdicts } from "./verdicts";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const ontologies = new Ontologies();
  const server = (running = new Server(context, ontologies));
  const current = new CurrentOntology(ontologies);
  const verdicts = new Verdicts(server, ontologies);
  const statusBar = new StatusBar(server, verdicts, current);
  const proofs = new ProofPanel(server, verdicts);
  const results = new QueryResults(server, verdicts);
  const questions = new Questions(server, current, proofs, results);
  const hierarchy = new HierarchyView(server, current);
  const { registerCommand } = vscode.commands;

  const inOntology = (action: (uri: string) => Promise<void>) => () =>
    current.uri === undefined ? vscode.window.showInformationMessage("Open an ontology first.") : action(current.uri);
  const showProofAtCursor = inOntology((uri) => {
    const cursor = current.editor?.selection.active;
    return proofs.show({ textDocument: { uri }, position: cursor && { line: cursor.line, character: cursor.character } });
  });

  context.subscriptions.push(
    ontologies,
    current,
    verdicts,
    statusBar,
    proofs,
    results,
    hierarchy,
    current.onDidChange(() => server.start()),
    // The editor's context menu passes the document's URI.
    registerCommand("owl-lsp.showProof", (params?: ProofParams | vscode.Uri) =>
      params && "textDocument" in params ? proofs.show(params) : showProofAtCursor(),
    ),
    registerCommand("owl-lsp.explainClass", ({ why }: Entity) => why && proofs.show(why)),
    registerCommand("owl-lsp.why", inOntology(questions.why.bind(questions))),
    registerCommand("owl-lsp.query", inOntology(questions.query.bind(questions))),
    registerCommand("owl-lsp.closeResults", results.close.bind(results)),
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
  ontologies.recognizeAll();
  current.update();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
