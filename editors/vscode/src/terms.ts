import * as vscode from "vscode";
import type { Location } from "vscode-languageclient/node";

import { type CurrentOntology, reveal } from "./documents";
import { type TermPrompt, promptForTerm } from "./prompt";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import type { Verdicts } from "./verdicts";

/** What a command on a term gets: from a code action or a tree's row, from the context menu, or from the palette. */
export type TermArgument = (protocol.InDocument & { term?: string }) | vscode.Uri | undefined;

export interface ChosenTerm extends protocol.InDocument {
  term: protocol.TermPage;
}

/** Finds the term that a command is about. */
export class Terms {
  constructor(
    private readonly server: Server,
    private readonly verdicts: Verdicts,
    private readonly current: CurrentOntology,
  ) {}

  documentOf(argument: TermArgument): { uri: string } | undefined {
    const uri = argument && "textDocument" in argument ? argument.textDocument.uri : this.current.uri;
    if (uri === undefined) {
      void vscode.window.showInformationMessage("Open an ontology first.");
      return undefined;
    }
    return { uri };
  }

  /** The term that is given, else the one under the cursor. It never waits for the reasoner. */
  async find(textDocument: { uri: string }, term: string | undefined): Promise<protocol.TermPage | undefined> {
    if (term !== undefined) {
      return whileWaiting("Finding the term", (token) => this.server.request(protocol.term, { textDocument, term, inferred: false }, token));
    }
    const position = this.current.cursor;
    return position && this.server.request(protocol.term, { textDocument, position, inferred: false }).catch(() => undefined);
  }

  /** As `find`, but the user is asked if there is none under the cursor. */
  async choose(argument: TermArgument, title: string): Promise<ChosenTerm | undefined> {
    const textDocument = this.documentOf(argument);
    if (!textDocument) {
      return undefined;
    }
    const given = argument && "term" in argument ? argument.term : undefined;
    let term = await this.find(textDocument, given);
    if (!term && given === undefined) {
      const typed = await this.ask(textDocument, { title });
      term = typed === undefined ? undefined : await this.find(textDocument, typed);
    }
    return term && { textDocument, term };
  }

  ask({ uri }: { uri: string }, question: TermPrompt): Promise<string | undefined> {
    return promptForTerm(this.server, uri, question);
  }

  /** Puts the cursor on a term that was just edited: on its block, since a declaration may stand far from that. */
  async goTo(textDocument: { uri: string }, iri: string): Promise<void> {
    await this.verdicts.whenCurrent(textDocument.uri);
    const page = await this.find(textDocument, iri);
    const block = page?.sections.find(({ title }) => title === "Annotations")?.rows[0]?.location;
    const location = (block && block.uri === page.location?.uri && (await placeOfId(page.id, block))) || page?.location;
    if (location) {
      await reveal({ uri: location.uri, range: { start: location.range.start, end: location.range.start } });
    }
  }
}

/** With the cursor on the id, the next command is about this term. */
async function placeOfId(id: string, { uri, range: { start } }: Location): Promise<Location | undefined> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const text = document.getText(new vscode.Range(start.line, 0, start.line + 1, 0));
  const place = { line: start.line, character: text.indexOf(id) };
  return place.character < 0 ? undefined : { uri, range: { start: place, end: place } };
}
