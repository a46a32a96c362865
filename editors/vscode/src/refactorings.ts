import * as vscode from "vscode";

import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import type { TermArgument, Terms } from "./terms";
import { capitalized, effectsText, withoutLinks } from "./text";

/** Of each kind of effect. */
const MOST_IN_A_DIALOG = 6;

/** A completion gives the label too, and a code action only the parent. */
export type NewTermArgument = TermArgument | protocol.NewTermParams;
export type MergeArgument = TermArgument | (protocol.InDocument & { source: string });

/** The commands that add, obsolete and merge terms. The server makes the edits. */
export class Refactorings {
  constructor(
    private readonly server: Server,
    private readonly terms: Terms,
  ) {}

  async newTerm(argument: NewTermArgument): Promise<void> {
    const isComplete = argument !== undefined && "label" in argument && argument.label !== undefined;
    const params = isComplete ? argument : await this.askForNewTerm(argument);
    const added = params && (await whileWaiting("Adding the term", (token) => this.server.execute(protocol.newTerm, params, token)));
    if (added && !isComplete) {
      await this.terms.goTo(params.textDocument, added.iri);
    }
  }

  async obsolete(argument: TermArgument): Promise<void> {
    const chosen = await this.terms.choose(argument, "Obsolete which term?");
    if (!chosen) {
      return;
    }
    const { textDocument, term } = chosen;
    const replacement = await this.terms.ask(textDocument, { title: `What replaces “${term.name}”?`, none: "No replacement" });
    if (replacement === undefined) {
      return;
    }
    const params = { textDocument, term: term.iri, replacement: replacement || undefined };
    if (await this.tryAndApply(protocol.obsoleteTerm, params, "Obsolete")) {
      await this.terms.goTo(textDocument, term.iri);
    }
  }

  async merge(argument: MergeArgument): Promise<void> {
    const source = argument && "source" in argument ? { ...argument, term: argument.source } : argument;
    const chosen = await this.terms.choose(source, "Merge which term?");
    if (!chosen) {
      return;
    }
    const { textDocument, term } = chosen;
    const target = await this.terms.ask(textDocument, { title: `Merge “${term.name}” into` });
    if (target !== undefined && (await this.tryAndApply(protocol.mergeTerms, { textDocument, source: term.iri, target }, "Merge"))) {
      await this.terms.goTo(textDocument, target);
    }
  }

  private async askForNewTerm(argument: NewTermArgument): Promise<protocol.NewTermParams | undefined> {
    const textDocument = this.terms.documentOf(argument);
    if (!textDocument) {
      return undefined;
    }
    const given = argument && "textDocument" in argument ? { parent: undefined, term: undefined, ...argument } : undefined;
    const near = await this.terms.find(textDocument, given?.parent ?? given?.term);
    const label = await vscode.window.showInputBox({
      title: "New term (1/3): its label",
      ignoreFocusOut: true,
      validateInput: (text) => (text.trim() === "" ? "A term needs a label." : undefined),
    });
    if (label === undefined) {
      return undefined;
    }
    const preset = near?.kinds.includes("class") && !near.deprecated ? near : undefined;
    const parent = await this.terms.ask(textDocument, { title: "New term (2/3): its parent", preset, none: "No parent" });
    if (parent === undefined) {
      return undefined;
    }
    const definition = await vscode.window.showInputBox({
      title: "New term (3/3): its definition",
      placeHolder: "It may stay empty",
      ignoreFocusOut: true,
    });
    return definition === undefined
      ? undefined
      : { textDocument, label: label.trim(), parent: parent || undefined, definition: definition.trim() || undefined };
  }

  /** Applies it only if the user accepts what a dry run shows. */
  private async tryAndApply(command: typeof protocol.mergeTerms, params: protocol.RetirementParams, verb: string): Promise<boolean> {
    const run = (title: string, options: Partial<protocol.RetirementParams>): Promise<protocol.Retirement | undefined> =>
      whileWaiting(title, (token) => this.server.execute(command, { ...params, ...options }, token));
    const trial = await run("Trying the change", { dryRun: true });
    if (!trial || !(await confirm(trial, trial.breaks.length > 0 ? `${verb} Anyway` : verb))) {
      return false;
    }
    return (await run("Making the change", { force: trial.breaks.length > 0 }))?.applied === true;
  }
}

async function confirm(trial: protocol.Retirement, yes: string): Promise<boolean> {
  const question = withoutLinks(`${capitalized(trial.title)}?`);
  const [detail, content] = [effectsText(trial, MOST_IN_A_DIALOG), effectsText(trial, Infinity)];
  const choices = detail === content ? [yes] : [yes, "Show All"];
  const choice = await vscode.window.showWarningMessage(question, { modal: true, detail: withoutLinks(detail) }, ...choices);
  if (choice !== "Show All") {
    return choice === yes;
  }
  const list = await vscode.workspace.openTextDocument({ content, language: "plaintext" });
  await vscode.window.showTextDocument(list, vscode.ViewColumn.Beside, true);
  return (await vscode.window.showWarningMessage(question, yes, "Cancel")) === yes;
}
