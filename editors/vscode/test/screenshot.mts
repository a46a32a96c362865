/** Remakes docs/screenshot.png. `.ci/editors screenshot` runs it. */

import { REPOSITORY, Workbench } from "./workbench.mts";

const code = new Workbench();
try {
  await code.start({ folder: `${REPOSITORY}/examples` });
  await code.open("zoo.ofn");
  await code.status("OWL: inco").click();
  await code.command("OWL: Show Proof");
  await code.proofPanel.locator("svg").first().waitFor();
  await code.page.keyboard.press("Control+b");
  await code.page.keyboard.press("Control+Shift+M");
  await code.page.locator(".markers-panel .monaco-list-row").nth(2).waitFor();
  await code.page.waitForTimeout(1000);
  await code.page.screenshot({ path: `${REPOSITORY}/docs/screenshot.png` });
} finally {
  await code.stop();
}
