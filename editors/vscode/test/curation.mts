/** The story's steps on a curator's day: add, obsolete and merge terms, look at them, and review the change. */

import assert from "node:assert/strict";

import { commitAll, type Step, type Workbench } from "./workbench.mts";

export async function curation(code: Workbench, step: Step): Promise<void> {
  // A term's page and a proof share an editor group, so only one of them is shown.
  const { page, proofPanel: panel } = code;
  const picks = page.locator(".quick-input-list .monaco-list-row.focused");
  const dialog = page.locator(".monaco-dialog-box");
  const edit = async (file: string, line: number, column: number): Promise<void> => {
    await page.locator(".editor-group-container .tab.active").first().click();
    await code.open(file);
    await code.status("OWL: consistent").waitFor();
    await code.goTo(line, column);
  };
  const take = async (title: string, text: string, row: string): Promise<void> => {
    await code.fill(title, text);
    await picks.filter({ hasText: row }).waitFor();
    await page.keyboard.press("Enter");
  };

  await step("a new term in OBO goes under the class at the cursor, and is undone and redone in one step", async () => {
    commitAll(code.folder);
    await edit("rocks.obo", 5, 8);
    await code.command("OWL: New Term");
    await code.answer("its label", "basalt");
    await take("its parent", "", "igneous rock");
    await code.answer("its definition", "A dark rock.");
    await code.line(/def:\s"A\sdark\srock/).waitFor();
    await code.status(/Ln [12]\d,/).waitFor();
    await page.keyboard.press("Control+z");
    await code.line(/ROCK:0000004|basalt|dark/).first().waitFor({ state: "detached" });
    await page.keyboard.press("Control+y");
    await code.line(/name:\sbasalt/).waitFor();
  });

  await step("a code action merges two terms in Turtle, into one that is completed", async () => {
    await edit("plants.ttl", 10, 3);
    const action = page.locator(".action-widget .monaco-list-row", { hasText: /Merge.*into/ });
    await code.until(action, () => page.keyboard.press("Control+Shift+r"));
    await page.keyboard.press("ArrowUp");
    await action.and(page.locator(".focused")).waitFor();
    await page.keyboard.press("Enter");
    await take("Merge “rose” into", "flowering pl", "flowering plant");
    await dialog.getByRole("button", { name: "Merge", exact: true }).click();
    await code.line(/obsolete\srose/).waitFor();
    await code.status("Ln 9,").waitFor();
  });

  await step("a term's page leads to other pages and back and to the source, and follows edits", async () => {
    await edit("zoo-edit.owl", 9, 21);
    await code.command("OWL: Show Term Page");
    const parents = panel.getByRole("region", { name: "Parents" });
    await parents.getByText("inferred").waitFor();
    await panel.getByRole("link", { name: "Fish", exact: true }).click();
    await panel.getByRole("region", { name: "Children" }).getByText("herring").waitFor();
    await panel.getByRole("link", { name: "← Penguin" }).click();
    await parents.getByText("inferred").waitFor();
    await code.until(code.status("Ln 14,"), () => panel.getByRole("link", { name: "zoo-edit.owl:14" }).click());
    await code.goTo(15, 1);
    await page.keyboard.insertText('AnnotationAssertion(rdfs:comment :Penguin "<b>wet</b>")');
    await panel.getByText("<b>wet</b>").waitFor();
    await parents.getByRole("link", { name: "why?" }).click();
    await panel.getByRole("heading", { name: "every Penguin is a Fisher" }).waitFor();
  });

  const tree = page.getByRole("tree", { name: "Inferred Hierarchy" });
  const selected = tree.getByRole("treeitem", { selected: true });

  await step("the tree reveals a property and a class", async () => {
    await edit("zoo-edit.owl", 10, 30);
    await code.command("OWL: Reveal Term in Hierarchy");
    await selected.filter({ hasText: "eats" }).waitFor();
    await code.goTo(9, 21);
    await code.command("OWL: Reveal Term in Hierarchy");
    await selected.filter({ hasText: "Penguin" }).waitFor();
  });

  await step("obsoleting from the tree shows what is lost, and can be refused", async () => {
    for (const button of ["Cancel", "Obsolete"]) {
      await selected.click({ button: "right" });
      await page.getByRole("menuitem", { name: "Obsolete Term" }).hover();
      await page.keyboard.press("Enter");
      await take("What replaces “Penguin”?", "", "No replacement");
      await dialog.waitFor();
      assert.equal(await code.line(/deprecated/).count(), 0);
      await dialog.getByRole("button", { name: button, exact: true }).click();
    }
    await code.line(/owl:deprecated\s:Penguin/).waitFor();
  });

  await step("the review shows what is lost, and stays beside its proof", async () => {
    await code.command("OWL: Review Changes Since HEAD");
    const rows = page.getByRole("tree", { name: "Ontology Review" }).getByRole("treeitem");
    await rows.filter({ hasText: "Penguin SubClassOf eats some Fish" }).first().waitFor();
    await code.command("View: Close Editors in Other Groups");
    await rows.filter({ hasText: "Changes by term" }).click();
    await rows.filter({ hasText: "Penguin SubClassOf Fisher" }).first().click();
    await panel.getByRole("heading", { name: "every Penguin is a Fisher" }).waitFor();
    await code.command("OWL: Close Review");
    await rows.first().waitFor({ state: "detached" });
  });
}
