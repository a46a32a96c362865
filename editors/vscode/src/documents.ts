import * as vscode from "vscode";
import type { Location, Position } from "vscode-languageclient/node";

import { HEAD_LENGTH, isFunctionalSyntax, mayHoldOntology, type OtherSyntax, otherSyntaxOf } from "./detection";
import { LANGUAGE } from "./protocol";

export const SCHEMES = ["file", "untitled"];

/** Knows which open documents hold an ontology. Those in other syntaxes keep their own language. */
export class Ontologies implements vscode.Disposable {
  readonly inOtherSyntaxes = new Map<vscode.TextDocument, OtherSyntax>();
  /** A change of language reopens the document, and the user's own choice must stand. */
  private readonly givenOurLanguage = new WeakSet<vscode.TextDocument>();
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  private readonly edited = new vscode.EventEmitter<vscode.TextDocumentChangeEvent>();
  /** A document has joined or left `inOtherSyntaxes`. */
  readonly onDidChange = this.changed.event;
  /** The text of an ontology has changed. The edit that makes a document one does not count. */
  readonly onDidEdit = this.edited.event;
  private readonly listeners = vscode.Disposable.from(
    this.changed,
    this.edited,
    vscode.workspace.onDidOpenTextDocument(this.recognize.bind(this)),
    vscode.workspace.onDidSaveTextDocument(this.recognize.bind(this)),
    vscode.workspace.onDidCloseTextDocument((document) => {
      this.setSyntax(document, undefined);
    }),
    vscode.workspace.onDidChangeTextDocument((event) => {
      // Only a save takes a document out, since typing breaks a header for a moment.
      if (this.has(event.document) && event.contentChanges.length > 0) {
        this.edited.fire(event);
      } else if (event.contentChanges.some(({ rangeOffset }) => rangeOffset < HEAD_LENGTH)) {
        this.recognize(event.document);
      }
    }),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("owl-lsp.otherSyntaxes")) {
        this.recognizeAll();
      }
    }),
  );

  has(document: vscode.TextDocument | undefined): boolean {
    if (!document || document.isClosed) {
      return false;
    }
    return this.inOtherSyntaxes.has(document) || (document.languageId === LANGUAGE && SCHEMES.includes(document.uri.scheme));
  }

  recognizeAll(): void {
    vscode.workspace.textDocuments.forEach(this.recognize.bind(this));
  }

  private recognize(document: vscode.TextDocument): void {
    const { uri } = document;
    if (!mayHoldOntology(uri.path)) {
      return;
    }
    // VS Code takes every `.owl` file for XML.
    if (/\.owl$/i.test(uri.path) && !this.givenOurLanguage.has(document) && isFunctionalSyntax(linesOf(document))) {
      this.givenOurLanguage.add(document);
      void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    }
    const isWanted = vscode.workspace.getConfiguration("owl-lsp", uri).get<boolean>("otherSyntaxes", true);
    const isCandidate = isWanted && uri.scheme === "file" && document.languageId !== LANGUAGE;
    this.setSyntax(document, isCandidate ? otherSyntaxOf(headOf(document)) : undefined);
  }

  private setSyntax(document: vscode.TextDocument, syntax: OtherSyntax | undefined): void {
    if (syntax === this.inOtherSyntaxes.get(document)) {
      return;
    }
    if (this.inOtherSyntaxes.delete(document)) {
      this.changed.fire(document);
    }
    if (syntax !== undefined) {
      this.inOtherSyntaxes.set(document, syntax);
      this.changed.fire(document);
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

function headOf(document: vscode.TextDocument): string {
  return document.getText(new vscode.Range(document.positionAt(0), document.positionAt(HEAD_LENGTH)));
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
  private readonly listeners: vscode.Disposable;

  constructor(private readonly ontologies: Ontologies) {
    this.listeners = vscode.Disposable.from(
      this.changed,
      ontologies.onDidChange(this.update.bind(this)),
      vscode.window.onDidChangeActiveTextEditor(this.update.bind(this)),
      vscode.workspace.onDidOpenTextDocument(this.update.bind(this)),
      vscode.workspace.onDidCloseTextDocument(this.update.bind(this)),
    );
  }

  update(): void {
    const active = vscode.window.activeTextEditor?.document;
    const visible = vscode.window.visibleTextEditors.map((editor) => editor.document);
    const document = [active, this.document, ...visible].find((candidate) => this.ontologies.has(candidate));
    void vscode.commands.executeCommand("setContext", "owl-lsp.inOntology", this.ontologies.has(active));
    if (document !== this.document) {
      this.document = document;
      void vscode.commands.executeCommand("setContext", "owl-lsp.hasOntology", document !== undefined);
      this.changed.fire();
    }
  }

  get uri(): string | undefined {
    return this.document?.uri.toString();
  }

  /** The editor that shows it, if one does. */
  get editor(): vscode.TextEditor | undefined {
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    return this.document && editors.find((editor) => editor?.document === this.document);
  }

  get cursor(): Position | undefined {
    const cursor = this.editor?.selection.active;
    return cursor && { line: cursor.line, character: cursor.character };
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

export function fileName({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** A URI as VS Code spells it. */
export function normalized(uri: string): string {
  return vscode.Uri.parse(uri).toString();
}

/** Where a panel opens. Ours share an editor group, since three groups are too narrow. */
export function besideTheText(): vscode.ViewColumn {
  const isOurs = ({ input }: vscode.Tab): boolean => input instanceof vscode.TabInputWebview && input.viewType.includes("owl-lsp.");
  return vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(isOurs))?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** Selects a location, in an editor group that does not hide the proof panel. */
export async function reveal({ uri, range: { start, end } }: Location, preserveFocus = false): Promise<void> {
  const target = vscode.Uri.parse(uri);
  const editors = vscode.window.visibleTextEditors;
  const showing = editors.find((editor) => editor.document.uri.toString() === target.toString());
  await vscode.window.showTextDocument(target, {
    // A preview would take the place of the ontology's own, and so close it.
    preview: false,
    viewColumn: (showing ?? vscode.window.activeTextEditor ?? editors[0])?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(start.line, start.character, end.line, end.character),
    preserveFocus,
  });
}
