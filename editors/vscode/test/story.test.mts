import assert from "node:assert/strict";
import * as fs from "node:fs";
import { after, before, test } from "node:test";

import { curation } from "./curation.mts";
import { otherSyntaxes } from "./otherSyntaxes.mts";
import { project } from "./project.mts";
import { questions } from "./questions.mts";
import { REPOSITORY, type Step, Workbench } from "./workbench.mts";

const code = new Workbench();
const CONFLICT = "SubClassOf(:Penguin :Bird)";

before(() => code.start({ folder: `${REPOSITORY}/editors/test-project` }));
after(() => code.stop());

async function typeConflict(): Promise<void> {
  await code.open("zoo-edit.owl");
  await code.goTo(15, 1);
  await code.page.keyboard.insertText(CONFLICT);
  await code.status("OWL: incoherent (1)").waitFor();
}

await test("the main story", async (story) => {
  const { page } = code;
  let hasFailed = false;
  // Each step starts where the last one ended.
  const step: Step = (name, body) =>
    story.test(name, { skip: hasFailed }, async () => {
      hasFailed = true;
      await body().catch(async (error: unknown) => {
        story.diagnostic(await code.visibleText());
        throw error;
      });
      hasFailed = false;
    });

  await step("XML that is no ontology starts no server", async () => {
    await code.open("pom.xml");
    await code.command("Developer: Show Running Extensions");
    await page.locator(".runtime-extensions-editor .extension", { hasText: "owl-lsp" }).waitFor();
    await page.keyboard.press("Escape");
    await code.open("catalog-v001.xml");
    assert.equal(await code.status("OWL:").count(), 0);
    assert.ok(!code.isServerRunning());
  });

  await step("a .owl file is told by its content", async () => {
    await code.open("other.owl");
    await code.status("XML").waitFor();
    await code.open("zoo-edit.owl");
    await code.status("OWL Functional Syntax").waitFor();
    await code.status("OWL: consistent").waitFor();
    assert.ok(code.isServerRunning());
  });

  await step("an opaque id has its whole label beside it", async () => {
    await code.line(/ZOO_0000042.*herring.*shoals/).waitFor();
  });

  await step("a typed conflict is an error, and the verdict leads to it", async () => {
    await typeConflict();
    await page.locator(".squiggly-error").first().waitFor({ state: "attached" });
    await code.goTo(1, 1);
    await code.until(code.status("Ln 15,"), () => code.status("OWL: incoherent").click());
  });

  await step("a step of the proof leads into the import", async () => {
    await page.keyboard.press("Control+Shift+M");
    await page.locator(".markers-panel").getByText("nothing can be a Penguin").waitFor();
    await code.until(code.activeTab("birds.ofn"), () => page.locator(".markers-panel").getByText("so it is a Flier").dblclick());
    await code.status("Ln 8,").waitFor();
    await page.keyboard.press("Control+j");
  });

  await step("hover shows the clauses", async () => {
    await code.open("zoo-edit.owl");
    await code.goTo(15, 3);
    const hover = page.locator(".monaco-hover", { hasText: "{Penguin(x), ¬Bird(x)}" });
    await code.until(hover, () => code.command("Show or Focus Hover"));
    await page.keyboard.press("Escape");
  });

  await step("the panel shows the matrix, and its steps and literals lead to their source", async () => {
    await code.command("OWL: Show Proof");
    await code.proofPanel.getByRole("heading", { name: "nothing can be a Penguin" }).waitFor();
    assert.equal(await code.proofPanel.locator(".connection").count(), 4);
    const fill = await code.proofPanel.locator(".bracket").evaluate((path) => getComputedStyle(path).fill);
    assert.equal(fill, "none", "the policy lets the page's own style through");
    await code.until(code.status("Ln 8, Col 24 (6 selected)"), () => code.proofPanel.locator("svg a", { hasText: "¬Flier(x)" }).click());
    await code.activeTab("birds.ofn").waitFor();
    await code.until(code.status("Ln 15, Col 26 (5 selected)"), () => code.proofPanel.getByText("a Penguin is a Bird").click());
    await code.activeTab("zoo-edit.owl").waitFor();
  });

  const tree = page.getByRole("tree", { name: "Inferred Hierarchy" });

  await step("the hierarchy marks the unsatisfiable class", async () => {
    await page.locator(".pane-header", { hasText: "Inferred Hierarchy" }).click();
    await tree.getByRole("treeitem").filter({ hasText: "Nothing" }).locator(".monaco-tl-twistie").click();
    await tree.getByRole("treeitem").filter({ hasText: /Penguin.*unsatisfiable/ }).waitFor();
  });

  await step("undo and save give the verdict", async () => {
    await code.open("zoo-edit.owl");
    for (let tries = 0; tries < 10 && (await page.locator(".tab.dirty").count()) > 0; tries++) {
      await page.keyboard.press("Control+z");
    }
    await page.keyboard.press("Control+s");
    await code.status("OWL: consistent").waitFor();
    await page.locator(".squiggly-error").first().waitFor({ state: "detached" });
    assert.ok(!fs.readFileSync(`${code.folder}/zoo-edit.owl`, "utf8").includes(CONFLICT));
  });

  await step("an inferred link has its why", async () => {
    await tree.getByRole("treeitem").filter({ hasText: "Nothing" }).waitFor({ state: "detached" });
    await tree.getByRole("treeitem").filter({ hasText: "Fisher" }).locator(".monaco-tl-twistie").click();
    const penguin = tree.getByRole("treeitem").filter({ hasText: /Penguin.*inferred/ });
    await penguin.hover();
    await penguin.getByRole("button", { name: "Why?" }).click();
    await code.proofPanel.getByRole("heading", { name: "every Penguin is a Fisher" }).waitFor();
  });

  await step("a quick fix mends the conflict", async () => {
    await typeConflict();
    await code.goTo(15, 3);
    await code.quickFix("Comment out");
    await code.status("OWL: consistent").waitFor();
    await code.line(/#\sSubClassOf/).waitFor();
  });

  await step("comments and snippets work", async () => {
    await code.goTo(11, 1);
    await page.keyboard.press("Control+/");
    await code.line(/#\sSubClassOf\(:ZOO/).waitFor();
    await code.goTo(6, 1);
    await code.command("Snippets: Insert Snippet");
    await code.choose("A class with its label");
    await code.line(/^AnnotationAssertion\(rdfs:label/).waitFor();
  });

  await project(code, step);
  await otherSyntaxes(code, step);
  await questions(code, step);
  await curation(code, step);

  await step("no request has failed", async () => {
    await code.command("Notifications: Show Notifications");
    const center = page.locator(".notifications-center.visible");
    await center.waitFor();
    assert.doesNotMatch(await center.innerText(), /failed|owl-lsp/i);
  });
});
