import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";

import { REPOSITORY, Workbench } from "./workbench.mts";

await test("another server runs only when trusted, and its absence or crash is reported", async (context) => {
  const code = new Workbench();
  context.after(() => code.stop());
  const [wrapper, pidFile] = [`${code.home}/other-server`, `${code.home}/pid`];
  await code.start({
    folder: `${REPOSITORY}/editors/test-project`,
    settings: { "owl-lsp.serverPath": wrapper, "security.workspace.trust.startupPrompt": "never" },
    untrusted: true,
  });

  await code.open("zoo-edit.owl");
  await code.status("Restricted Mode").waitFor();
  await code.status("OWL: consistent").waitFor();

  await code.status("Restricted Mode").click();
  await code.page.locator(".workspace-trust-editor").getByRole("button", { name: /^Trust/ }).first().click();
  await code.notification("The owl-lsp server was not found").waitFor();

  const bundled = fs.globSync(`${code.home}/extensions/*/dist/owl-lsp`)[0];
  assert.ok(bundled);
  fs.writeFileSync(wrapper, `#!/bin/sh\necho $$ > '${pidFile}'\nexec '${bundled}' "$@"\n`, { mode: 0o755 });
  await code.notification("was not found").getByRole("button", { name: "Restart" }).click();
  await code.page.keyboard.press("Escape");
  await code.open("zoo-edit.owl");
  await code.status("OWL: consistent").waitFor();

  const crashed = fs.readFileSync(pidFile, "utf8");
  process.kill(Number(crashed), "SIGKILL");
  await code.notification("crashed and is being restarted").waitFor();
  await code.status("OWL: consistent").waitFor();
  assert.notEqual(fs.readFileSync(pidFile, "utf8"), crashed);
});
