/** The story's steps on a component within its project, and on the views that follow edits. */

import assert from "node:assert/strict";

import type { Step, Workbench } from "./workbench.mts";

export async function project(code: Workbench, step: Step): Promise<void> {
  const { page, proofPanel } = code;

  await step("a component is checked within its root, and its conflict is found from there", async () => {
    await page.keyboard.press("Escape");
    await code.command("File: Revert File");
    await code.open("birds.ofn");
    await code.status("OWL: consistent in zoo-edit.owl").waitFor();
    await code.goTo(9, 1);
    await page.keyboard.insertText("SubClassOf(:Penguin :Bird)");
    await code.status("OWL: incoherent (1) in zoo-edit.owl").waitFor();
    await code.open("zoo-edit.owl");
    await code.status(/OWL: incoherent \(1\)\s*$/).waitFor();
    await code.command("OWL: Go to First Conflict");
    await code.activeTab("birds.ofn").waitFor();
    await code.status("Ln 9,").waitFor();
  });

  await step("the panel follows edits, and leaves the focus in the editor", async () => {
    await code.command("OWL: Show Proof");
    await proofPanel.locator(".steps a", { hasText: "birds.ofn:9" }).waitFor();
    await code.goTo(7, 1);
    await page.keyboard.press("Enter");
    await proofPanel.locator(".steps a[href]", { hasText: "birds.ofn:10" }).waitFor();
    await code.goTo(10, 1);
    await page.keyboard.press("Control+/");
    await proofPanel.getByText("The conflict is mended").waitFor();
    assert.equal(await proofPanel.locator("a[href]").count(), 0);
    assert.equal(await proofPanel.locator("section").evaluate((section) => getComputedStyle(section).opacity), "0.45");
    await page.keyboard.press("Control+/");
    await proofPanel.locator(".steps a[href]", { hasText: "birds.ofn:10" }).waitFor();
    await page.keyboard.press("Control+/");
    await code.status("OWL: consistent in zoo-edit.owl").waitFor();
  });

  await step("a query's results follow edits, and each row has its definition and its proof", async () => {
    await code.command("OWL: Query a Class Expression");
    await code.answer("Query a class expression", "ObjectSomeValuesFrom(:eats :Fish)");
    const rows = page.getByRole("tree", { name: "Query Results" }).getByRole("treeitem");
    await rows.filter({ hasText: "Penguin" }).waitFor();
    await code.open("birds.ofn");
    await code.goTo(7, 1);
    await page.keyboard.insertText("SubClassOf(:Bird :Fisher)");
    const bird = rows.filter({ hasText: "Bird" });
    await bird.hover();
    await bird.getByRole("button", { name: "Why?" }).click();
    await proofPanel.getByRole("heading", { name: /Bird.*Fish/ }).waitFor();
    await code.until(code.activeTab("zoo-edit.owl"), () => rows.filter({ hasText: "Penguin" }).click());
    await code.command("OWL: Close Query Results");
    await rows.first().waitFor({ state: "detached" });
  });
}
