/** The story's steps on typing a question. */

import assert from "node:assert/strict";

import type { Step, Workbench } from "./workbench.mts";

const TITLE = "Why does this axiom follow?";

export async function questions(code: Workbench, step: Step): Promise<void> {
  const { page } = code;
  const rows = page.locator(".quick-input-list .monaco-list-row");

  await step("a question shows its problem, and completes a label with spaces", async () => {
    await code.open("plants.ttl");
    await code.command("OWL: Why Does This Follow?");
    await code.fill(TITLE, "rose SubClassOf 'flowering pl");
    await rows.filter({ hasText: "Enter takes", has: page.locator(".codicon-warning") }).waitFor();
    await rows.filter({ hasText: "flowering plant", hasNotText: "SubClassOf" }).click();
    await rows.filter({ hasText: "Enter asks" }).waitFor();
    assert.equal(await page.locator(".quick-input-box input").inputValue(), "rose SubClassOf 'flowering plant' ");
    await page.keyboard.press("Enter");
    await code.proofPanel.getByRole("heading", { name: /rose.*flowering plant/ }).waitFor();
  });
}
