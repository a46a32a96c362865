/** A line of input that the server completes and checks while the user types. */

import * as vscode from "vscode";

import * as protocol from "./protocol";
import type { Server } from "./server";
import { withoutIcons } from "./text";

export interface Prompt {
  title: string;
  example: string;
  expects: protocol.CompleteParams["expects"];
  value?: string;
}

export interface TermPrompt {
  title: string;
  /** What Enter takes while nothing is typed. */
  preset?: protocol.TermPage;
  /** The words for choosing no term, if that is allowed. */
  none?: string;
}

/** Enter on a row either puts `completed` into the input, or gives `submitted` to the caller. */
interface Row extends vscode.QuickPickItem {
  completed?: string;
  submitted?: string;
}

const NO_COMPLETIONS: protocol.Completions = { typed: "", items: [] };

/** Gives the text once it can be read, or nothing if the user leaves. */
export function prompt(server: Server, uri: string, { title, example, expects, value }: Prompt): Promise<string | undefined> {
  const placeholder = `Such as ${example}, or in functional syntax`;
  return pickRow({ title, placeholder, value: value ?? "" }, async (text) => rowsFor(text, await completions(server, uri, text, expects)));
}

/** Gives a name of the chosen term, an empty text for none, or nothing if the user leaves. */
export function promptForTerm(server: Server, uri: string, { title, preset, none }: TermPrompt): Promise<string | undefined> {
  const row = (label: string, description: string, submitted: string): Row => ({
    label: withoutIcons(label),
    description: withoutIcons(description),
    alwaysShow: true,
    submitted,
  });
  const rowOf = ({ name, id, iri }: protocol.TermPage): Row => row(name, id, iri);
  return pickRow({ title, placeholder: "Type a label, a synonym or an id", ignoreFocusOut: true }, async (typed) => {
    const text = typed.trim();
    if (text === "") {
      return [...(preset ? [rowOf(preset)] : []), ...(none === undefined ? [] : [row(none, "", "")])];
    }
    const [exact, { items }] = await Promise.all([
      server.request(protocol.term, { textDocument: { uri }, term: text, inferred: false }).catch(() => undefined),
      // The quote mark makes several words one name.
      completions(server, uri, /^[^'].*\s/.test(text) ? `'${text}` : text, "expression"),
    ]);
    // Only keywords have no detail.
    const others = items.flatMap(({ label, insert, detail }) => (detail && detail.split(" ")[0] !== exact?.id ? [row(label, detail, insert)] : []));
    const rows = exact ? [rowOf(exact), ...others] : others;
    return rows.length > 0 ? rows : [{ label: "No term has this name", alwaysShow: true }];
  });
}

/** Without completions the user can still ask, and is then told what is wrong. */
function completions(server: Server, uri: string, text: string, expects: Prompt["expects"]): Promise<protocol.Completions> {
  return server.request(protocol.complete, { textDocument: { uri }, text, expects }).catch(() => NO_COMPLETIONS);
}

function pickRow(options: Partial<vscode.QuickPick<Row>>, rowsOf: (text: string) => Promise<Row[]>): Promise<string | undefined> {
  const pick = Object.assign(vscode.window.createQuickPick<Row>(), options);
  let textOfRows: string | undefined;
  let isOpen = true;

  const update = async (): Promise<Row[]> => {
    const text = pick.value;
    const rows = await rowsOf(text);
    if (isOpen && text === pick.value && text !== textOfRows) {
      [pick.items, textOfRows] = [rows, text];
      pick.activeItems = rows.slice(0, 1);
    }
    return rows;
  };

  return new Promise((resolve) => {
    pick.onDidChangeValue(update);
    pick.onDidAccept(async () => {
      // Enter can come before the rows for the last key are made, or before they are shown.
      const chosen = pick.selectedItems[0] ?? pick.items[0];
      const row = textOfRows === pick.value ? chosen : { submitted: (await update())[0]?.submitted };
      if (row?.submitted !== undefined) {
        resolve(row.submitted);
        pick.hide();
      } else if (row && "completed" in row && row.completed !== undefined) {
        pick.value = row.completed;
        await update();
      }
    });
    pick.onDidHide(() => {
      isOpen = false;
      resolve(undefined);
      pick.dispose();
    });
    pick.show();
    void update();
  });
}

/** The first row is the text itself, which VS Code's own sorting keeps on top. */
function rowsFor(text: string, { typed, items, problem }: protocol.Completions): Row[] {
  const before = text.slice(0, text.length - typed.length);
  const completions = items
    .filter(({ insert }) => insert !== typed)
    .map(({ label, insert, detail }) => ({
      label: withoutIcons(label),
      description: withoutIcons(detail ?? ""),
      alwaysShow: true,
      completed: before + insert + (/[\s(]$/.test(insert) ? "" : " "),
    }));
  if (text.trim() === "") {
    return completions;
  }
  const own = { label: withoutIcons(text), alwaysShow: true };
  if (!problem) {
    return [{ ...own, iconPath: new vscode.ThemeIcon("check"), description: "Enter asks", submitted: text.trim() }, ...completions];
  }
  const best = typed === "" ? undefined : completions[0];
  const description = best && `Enter takes “${best.label}”`;
  const iconPath = new vscode.ThemeIcon("warning");
  return [{ ...own, iconPath, description, detail: withoutIcons(problem), completed: best?.completed }, ...completions];
}
