/** Remakes docs/screenshot.png. `.ci/editors screenshot` runs it. */

import * as fs from "node:fs";

import { REPOSITORY, Workbench } from "./workbench.mts";

const FILE = "garden-edit.owl";

const code = new Workbench();
try {
  const folder = `${REPOSITORY}/examples/garden`;
  await code.start({ folder, settings: { "workbench.colorTheme": "Default Dark Modern", "editor.fontSize": 13 } });
  await code.page.setViewportSize({ width: 1680, height: 800 });
  await code.open(FILE);
  await code.status("OWL: consistent").waitFor();
  const lines = fs.readFileSync(`${folder}/${FILE}`, "utf8").split("\n");
  await code.goTo(lines.findIndex((line) => line.startsWith("# SubClassOf")) + 1, 1);
  await code.page.keyboard.press("Control+/");
  await code.status("OWL: incoherent").waitFor();
  await code.page.keyboard.press("Control+b");
  await code.command("OWL: Show Proof");
  await code.proofPanel.locator(".matrix").waitFor();
  await code.page.waitForTimeout(2000);
  await code.page.screenshot({ path: `${REPOSITORY}/docs/screenshot.png` });
} finally {
  await code.stop();
}
