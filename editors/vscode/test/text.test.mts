import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";

import { isFunctionalSyntax, otherSyntaxOf } from "../src/detection.ts";
import { linkOf, termHtml } from "../src/termHtml.ts";
import { asOutdated, effectsText, fitted, messageOf, withCommandLinks, withoutLinks } from "../src/text.ts";

function read(file: string): string {
  return fs.readFileSync(new URL(`../../../${file}`, import.meta.url), "utf8");
}

await test("functional syntax is told by its first word after comments", () => {
  assert.ok(isFunctionalSyntax(["\ufeff# a comment", "", "  Prefix (:=<a>)"]));
  assert.ok(isFunctionalSyntax(["Ontology", "(<a>)"]));
  assert.ok(!isFunctionalSyntax(["Prefix: : <a>", "Ontology: <a>"]));
  assert.ok(!isFunctionalSyntax(["# Ontology(", "@prefix : <a> ."]));
  assert.ok(!isFunctionalSyntax(["Prefix"]));
  assert.ok(!isFunctionalSyntax([]));
});

await test("an ontology in another syntax is told by its start", () => {
  for (const [syntax, heads] of Object.entries(JSON.parse(read("editors/detection-cases.json")) as Record<string, string[]>)) {
    for (const head of heads) {
      assert.equal(otherSyntaxOf(head) ?? "none", syntax, head);
    }
  }
});

await test("the labels of a line share its room", () => {
  assert.deepEqual(fitted(["part of", "cell"], 11), ["part of", "cell"]);
  assert.deepEqual(fitted(["a very long first label", "cell", "a long last label"], 24), ["a very lo…", "cell", "a long la…"]);
  assert.deepEqual(fitted(["sixsix😀 and more"], 1), ["sixsix…"]);
});

await test("a page that is out of date has no link, and its note stays text", () => {
  const html = asOutdated('<head></head><body><a href="#a" data-uri="b" data-range="1,2,3,4">step</a>', "<b> $& &lt;");
  assert.match(html, /role="status">&lt;b> \$&amp; &amp;lt;<\/p><a>step<\/a>$/);
});

await test("only the server's own links become commands", () => {
  const label = "&lt;a href=&quot;#&quot; data-uri=&quot;x&quot; data-range=&quot;1&quot;&gt;";
  const html = withCommandLinks(`<a href="#a" data-uri="file:///R&amp;D%20x" data-range="1,2,3,4">${label}</a>`, "go");
  const [, query, rest] = /^<a href="command:go\?([^"]*)">(.*)<\/a>$/.exec(html) ?? [];
  const uri = Buffer.from("file:///R&D%20x").toString("hex");
  assert.deepEqual(JSON.parse(decodeURIComponent(query ?? "")), [uri, [1, 2, 3, 4]]);
  assert.equal(rest, label);
});

await test("a term's page links whole names, and keeps them text", () => {
  const terms = [{ iri: "urn:a", name: "cell" }, { iri: "urn:b", name: "<i>(x" }];
  const rows = [{ text: "'stem cell' SubClassOf cell and cellar and '<i>(x'", terms, inferred: false }];
  const page = { iri: 'urn:"s', id: "s", name: "stem cell", kinds: [], deprecated: false, sections: [{ title: "Axioms", unlisted: 0, rows }] };
  const html = termHtml(page, { note: "<i>", previous: undefined });
  const links = [...html.matchAll(/href="command:[^?]*\?%5B%22(\w+)%22%5D"/g)].map(([, argument]) => linkOf(argument ?? ""));
  assert.deepEqual(links, [{ term: "urn:a" }, { term: "urn:b" }]);
  assert.doesNotMatch(html, /<i>|urn:"/);
});

await test("a long list of effects is cut short with its count", () => {
  assert.equal(effectsText({ breaks: [], lost: ["a", "b", "c"], warnings: ["d"] }, 1), "This is lost:\n• a\n• and 2 more\n\nWarnings:\n• d");
});

await test("a notification gets no link from a label or an error", () => {
  const label = "[a](command:b) [c]](https://d)";
  for (const shown of [withoutLinks(label), messageOf(new Error(label))]) {
    assert.ok(!shown.includes("]("));
    assert.equal(shown.replaceAll("\u200b", ""), label);
  }
});

await test("both editors highlight every keyword of the parser", () => {
  const keywords = /^keywords! \{([^}]*)\}/m.exec(read("server/terms/src/keyword.rs"))?.[1]?.match(/\w+/g) ?? [];
  assert.ok(keywords.length > 80);
  for (const file of ["syntaxes/owl-functional.tmLanguage.json", "editors/nvim/syntax/owl_functional.vim"]) {
    const known = new Set(read(file).match(/\w+/g));
    assert.deepEqual(keywords.filter((keyword) => !known.has(keyword)), [], file);
  }
});
