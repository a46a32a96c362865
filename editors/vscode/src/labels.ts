import * as vscode from "vscode";
import type { ProvideInlayHintsSignature } from "vscode-languageclient/node";

import { fitted } from "./text";

/**
 * VS Code drops a line's hints past a length, which we lift only for our own language. Where it
 * holds, the line's labels share it, and each that is shortened has the whole as its tooltip.
 */
export async function fitLabels(
  document: vscode.TextDocument,
  range: vscode.Range,
  token: vscode.CancellationToken,
  next: ProvideInlayHintsSignature,
): Promise<vscode.InlayHint[] | null | undefined> {
  const hints = await next(document, range, token);
  const room = vscode.workspace.getConfiguration("editor.inlayHints", document).get<number>("maximumLength", 0);
  if (!hints || room <= 0) {
    return hints;
  }
  const lines = new Map<number, vscode.InlayHint[]>();
  for (const hint of hints) {
    const line = lines.get(hint.position.line) ?? [];
    line.push(hint);
    lines.set(hint.position.line, line);
  }
  for (const line of lines.values()) {
    const labels = fitted(line.map(textOf), room);
    line.forEach((hint, index) => {
      const label = labels[index] ?? "";
      if (label !== textOf(hint)) {
        [hint.label, hint.tooltip] = [label, textOf(hint)];
      }
    });
  }
  return hints;
}

function textOf({ label }: vscode.InlayHint): string {
  return typeof label === "string" ? label : label.map(({ value }) => value).join("");
}
