/** The commands that ask the user for an axiom or an expression. */

import * as vscode from "vscode";

import { reveal } from "./documents";
import type { ProofPanel } from "./proofPanel";
import * as protocol from "./protocol";
import { type Server, whileWaiting } from "./server";
import { withoutIcons } from "./text";

interface Row extends vscode.QuickPickItem {
  entity?: protocol.Entity;
}

export async function askWhy(uri: string, proofs: ProofPanel): Promise<void> {
  const axiom = await ask("Why does this axiom follow?", "SubClassOf(:Penguin :Animal)");
  if (axiom) {
    await proofs.show({ textDocument: { uri }, axiom });
  }
}

export async function askQuery(uri: string, server: Server, proofs: ProofPanel): Promise<void> {
  const expression = await ask("Query a class expression", "ObjectSomeValuesFrom(:eats :Fish)");
  if (!expression) {
    return;
  }
  const answer = await whileWaiting("Answering the query", (token) =>
    server.request(protocol.query, { textDocument: { uri }, expression }, token),
  );
  if (!answer) {
    return;
  }
  const pick = vscode.window.createQuickPick<Row>();
  pick.title = expression;
  pick.placeholder = answer.message ?? "Enter goes to a definition, and ? shows the proof";
  pick.matchOnDescription = true;
  pick.items = rows(answer);
  pick.onDidAccept(async () => {
    const location = pick.selectedItems[0]?.entity?.location;
    pick.hide();
    if (location) {
      await reveal(location);
    }
  });
  pick.onDidTriggerItemButton(async ({ item }) => {
    pick.hide();
    if (item.entity?.why) {
      await proofs.show(item.entity.why);
    }
  });
  pick.onDidHide(() => {
    pick.dispose();
  });
  pick.show();
}

function ask(title: string, placeHolder: string): Thenable<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  const value = editor?.document.getText(editor.selection).replace(/\s*\n\s*/g, " ");
  return vscode.window.showInputBox({ title, placeHolder, value, prompt: "In functional syntax, with the file's prefixes." });
}

function rows(answer: protocol.QueryAnswer): Row[] {
  const why = { iconPath: new vscode.ThemeIcon("question"), tooltip: "Why?" };
  const groups = ["equivalents", "subclasses", "instances", "superclasses"] as const;
  const found = groups
    .filter((group) => answer[group].length > 0)
    .flatMap((group): Row[] => [
      { label: `${group} (${answer[group].length})`, kind: vscode.QuickPickItemKind.Separator },
      ...answer[group].map((entity) => ({
        label: withoutIcons(entity.name),
        description: withoutIcons(entity.iri),
        buttons: entity.why ? [why] : [],
        entity,
      })),
    ]);
  if (!answer.satisfiable) {
    return [{ label: "$(error) Nothing can be in this class." }, ...found];
  }
  return found.length > 0 ? found : [{ label: "No named class or individual is related to it." }];
}
