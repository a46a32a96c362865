import type { CurrentOntology } from "./documents";
import { type Prompt, prompt } from "./prompt";
import type { ProofPanel } from "./proofPanel";
import type { QueryResults } from "./queryResults";
import type { Server } from "./server";

const WHY: Prompt = { title: "Why does this axiom follow?", example: "Penguin SubClassOf eats some Fish", expects: "axiom" };
const QUERY: Prompt = { title: "Query a class expression", example: "'part of' some cell", expects: "expression" };

/** The commands that ask the user for an axiom or an expression. */
export class Questions {
  private readonly lastAsked = new Map<Prompt, string>();

  constructor(
    private readonly server: Server,
    private readonly current: CurrentOntology,
    private readonly proofs: ProofPanel,
    private readonly results: QueryResults,
  ) {}

  async why(uri: string): Promise<void> {
    const axiom = await this.ask(uri, WHY);
    if (axiom !== undefined) {
      await this.proofs.show({ textDocument: { uri }, axiom });
    }
  }

  async query(uri: string): Promise<void> {
    const expression = await this.ask(uri, QUERY);
    if (expression !== undefined) {
      await this.results.ask(uri, expression);
    }
  }

  /** Starts from the selection, or else from the last such question. */
  private async ask(uri: string, question: Prompt): Promise<string | undefined> {
    const { editor } = this.current;
    const selected = editor?.document.getText(editor.selection).replace(/\s*\n\s*/g, " ") ?? "";
    const text = await prompt(this.server, uri, { ...question, value: selected || this.lastAsked.get(question) });
    if (text !== undefined) {
      this.lastAsked.set(question, text);
    }
    return text;
  }
}
