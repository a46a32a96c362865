import * as vscode from "vscode";

import { CurrentOntology, Ontologies } from "./documents";
import { HierarchyView } from "./hierarchy";
import { ProofPanel } from "./proofPanel";
import type { Entity, ProofParams } from "./protocol";
import { QueryResults } from "./queryResults";
import { Questions } from "./questions";
import { Refactorings } from "./refactorings";
import { ReviewView } from "./review";
import { Server } from "./server";
import { StatusBar } from "./statusBar";
import { TermPanel } from "./termPanel";
import { type ChosenTerm, type TermArgument, Terms } from "./terms";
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
  const terms = new Terms(server, verdicts, current);
  const refactorings = new Refactorings(server, terms);
  const termPanel = new TermPanel(server, verdicts, terms, proofs, hierarchy);
  const review = new ReviewView(server, verdicts, proofs);
  const { registerCommand } = vscode.commands;

  const inOntology = (action: (uri: string) => Promise<void>) => () =>
    current.uri === undefined ? vscode.window.showInformationMessage("Open an ontology first.") : action(current.uri);
  const showProofAtCursor = inOntology((uri) => proofs.show({ textDocument: { uri }, position: current.cursor }));
  const onTerm = (title: string, action: (chosen: ChosenTerm) => unknown) => async (argument: TermArgument) => {
    const chosen = await terms.choose(argument, title);
    await (chosen && action(chosen));
  };

  context.subscriptions.push(
    ontologies,
    current,
    verdicts,
    statusBar,
    proofs,
    results,
    hierarchy,
    termPanel,
    review,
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
    registerCommand("owl-lsp.chooseHierarchy", hierarchy.chooseKind.bind(hierarchy)),
    // The tree's own button passes the focused row, but means the term under the cursor.
    registerCommand("owl-lsp.revealTerm", () => onTerm("Reveal which term?", hierarchy.reveal.bind(hierarchy))(undefined)),
    registerCommand("owl-lsp.showTerm", onTerm("Show which term?", termPanel.show.bind(termPanel))),
    registerCommand("owl-lsp.newTerm", refactorings.newTerm.bind(refactorings)),
    registerCommand("owl-lsp.obsoleteTerm", refactorings.obsolete.bind(refactorings)),
    registerCommand("owl-lsp.mergeTerms", refactorings.merge.bind(refactorings)),
    // The server has a command `owl-lsp.review` of its own.
    registerCommand("owl-lsp.reviewChanges", inOntology(review.ask.bind(review))),
    registerCommand("owl-lsp.copyReview", review.copy.bind(review)),
    registerCommand("owl-lsp.closeReview", review.close.bind(review)),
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
