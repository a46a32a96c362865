import * as vscode from "vscode";
import type { Location } from "vscode-languageclient/node";

import { LANGUAGE } from "./protocol";
import { isFunctionalSyntax } from "./text";

/** Gives `.owl` files in functional syntax their language. VS Code takes them all for XML. */
export function recognizeOwlFiles(): vscode.Disposable {
  // A change of language reopens the document, and the user's own choice must stand.
  const seen = new WeakSet<vscode.TextDocument>();
  const recognize = (document: vscode.TextDocument): void => {
    if (!/\.owl$/i.test(document.uri.path) || seen.has(document)) {
      return;
    }
    if (isFunctionalSyntax(linesOf(document))) {
      seen.add(document);
      void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }
  };
  vscode.workspace.textDocuments.forEach(recognize);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(recognize),
    vscode.workspace.onDidSaveTextDocument(recognize),
  );
}

function* linesOf(document: vscode.TextDocument): Generator<string> {
  for (let line = 0; line < document.lineCount; line++) {
    yield document.lineAt(line).text;
  }
}

/** The ontology that the user last worked in. It stays current while a panel has the focus. */
export class CurrentOntology implements vscode.Disposable {
  document: vscode.TextDocument | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly listeners = vscode.Disposable.from(
    this.changed,
    vscode.window.onDidChangeActiveTextEditor(this.update.bind(this)),
    vscode.workspace.onDidOpenTextDocument(this.update.bind(this)),
    vscode.workspace.onDidCloseTextDocument(this.update.bind(this)),
  );

  update(): void {
    const visible = vscode.window.visibleTextEditors.map((editor) => editor.document);
    const document = [vscode.window.activeTextEditor?.document, this.document, ...visible].find(isOntology);
    if (document !== this.document) {
      this.document = document;
      void vscode.commands.executeCommand("setContext", "owl-lsp.hasOntology", document !== undefined);
      this.changed.fire();
    }
  }

  get uri(): string | undefined {
    return this.document?.uri.toString();
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

export const SCHEMES = ["file", "untitled"];

function isOntology(document: vscode.TextDocument | undefined): boolean {
  return document?.languageId === LANGUAGE && !document.isClosed && SCHEMES.includes(document.uri.scheme);
}

/** Selects a location, in an editor group that does not hide the proof panel. */
export async function reveal({ uri, range: { start, end } }: Location, preserveFocus = false): Promise<void> {
  const target = vscode.Uri.parse(uri);
  const editors = vscode.window.visibleTextEditors;
  const showing = editors.find((editor) => editor.document.uri.toString() === target.toString());
  await vscode.window.showTextDocument(target, {
    viewColumn: (showing ?? vscode.window.activeTextEditor ?? editors[0])?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(start.line, start.character, end.line, end.character),
    preserveFocus,
  });
}
