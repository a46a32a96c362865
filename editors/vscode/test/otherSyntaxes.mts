/** The story's steps on ontologies in other syntaxes. */

import type { Step, Workbench } from "./workbench.mts";

const CASES = [
  { file: "plants.ttl", line: 11, mistake: ":P_04 rdfs:subClassOf :P_02 .", label: /subClassOf\s:P_02.*fungus/, empty: "rose" },
  { file: "rocks.obo", line: 17, mistake: "is_a: ROCK:0000002", label: /0000002.*sedimentary/, empty: "granite" },
];

export async function otherSyntaxes(code: Workbench, step: Step): Promise<void> {
  const { page } = code;

  await step("RDF/XML attaches as it becomes an ontology, and stays XML with no formatter of ours", async () => {
    await code.open("other.owl");
    await code.status("OWL:").waitFor({ state: "hidden" });
    await code.goTo(3, 65);
    await page.keyboard.press("Shift+End");
    await page.keyboard.insertText(' xmlns:owl="http://www.w3.org/2002/07/owl#"><owl:Class rdf:about="urn:A"/></rdf:RDF>');
    await code.status("OWL: consistent").waitFor();
    await code.status("XML").waitFor();
    await page.keyboard.press("Control+Shift+i");
    const complaint = page.locator(".monaco-dialog-box, .notification-toast", { hasText: "no formatter for 'xml'" });
    await complaint.waitFor();
    await page.keyboard.press("Escape");
    await complaint.waitFor({ state: "hidden" });
  });

  await step("a setting lets go of other syntaxes at once", async () => {
    code.configure({ "owl-lsp.otherSyntaxes": false });
    await code.status("OWL:").waitFor({ state: "hidden" });
    code.configure({});
    await code.status("OWL: consistent").waitFor();
  });

  for (const { file, line, mistake, label, empty } of CASES) {
    await step(`${file} has its verdict, its error, labels and hover`, async () => {
      await code.open(file);
      await code.status("OWL: consistent").waitFor();
      await code.status("Plain Text").waitFor();
      await code.goTo(line, 1);
      await page.keyboard.insertText(mistake);
      await code.status("OWL: incoherent (1)").waitFor();
      await code.line(label).waitFor();
      await code.goTo(1, 1);
      await code.until(code.status(`Ln ${line},`), () => code.status("OWL: incoherent").click());
      await code.until(page.locator(".monaco-hover", { hasText: empty }), () => code.command("Show or Focus Hover"));
      await page.keyboard.press("Escape");
    });

    await step(`${file} is repaired`, async () => {
      await code.quickFix("mends");
      await code.status("OWL: consistent").waitFor();
    });
  }
}
