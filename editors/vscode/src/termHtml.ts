/** A term's page as HTML. It needs no editor. */

import { createHash } from "node:crypto";
import * as querystring from "node:querystring";

import type { Location } from "vscode-languageclient/node";

import type { NamedTerm, ProofParams, TermPage, TermRow } from "./protocol";

export const FOLLOW_LINK = "owl-lsp.followLink";

export type Link = { term: string } | { place: Location } | { why: ProofParams } | { back: true } | { inTree: true };

export interface PageState {
  /** The name of the term that the way back leads to. */
  previous?: string;
  note?: string;
  /** Its places may have moved. */
  isOutdated?: boolean;
}

const STYLE = `body { padding: 0; line-height: 1.5; }
main { box-sizing: border-box; height: 100vh; overflow: auto; padding: 0.8em 1.4em 3em; overflow-wrap: anywhere; }
h1 { margin: 0.3em 0 0; font-size: 1.6em; line-height: 1.25; }
h2 { margin: 1.1em 0 0.3em; font-size: 1.1em; border-bottom: 1px solid var(--vscode-panel-border); }
p, ul { margin: 0; padding: 0; list-style: none; }
li { padding: 0.15em 0 0.15em 1.2em; text-indent: -1.2em; }
a { text-decoration: none; } a[href]:hover { text-decoration: underline; }
a.text, a:not([href]) { color: inherit; }
small, small a.place { color: var(--vscode-descriptionForeground); }
li small { margin-left: 0.5em; white-space: nowrap; }
.deprecated { color: var(--vscode-editorWarning-foreground); }
.outdated section { opacity: 0.45; }
[role=status] { position: fixed; inset: auto 0 0; padding: 0.6em 1.2em;
  background: var(--vscode-editorWidget-background); border-top: 2px solid var(--vscode-focusBorder); }`;

/** VS Code would keep one scroll position for all pages, but another term's must start at its top. */
const SCRIPT = `const host = acquireVsCodeApi(), main = document.querySelector("main"), { term } = main.dataset;
main.scrollTop = host.getState()?.term === term ? host.getState().top : 0;
(main.onscroll = () => host.setState({ term, top: main.scrollTop }))();`;

const allowed = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
const POLICY = `default-src 'none'; style-src ${allowed(STYLE)}; script-src ${allowed(SCRIPT)}`;

export function termHtml(page: TermPage, { previous, note, isOutdated = false }: PageState): string {
  const place = (location: Location | null | undefined): Link | undefined => (location && !isOutdated ? { place: location } : undefined);
  const sections = page.sections.map(({ title, rows, unlisted }) => {
    const items = rows.map((row) => `<li>${rowHtml(row, page.name, place(row.location))}</li>`);
    const rest = unlisted > 0 ? `<li><small>and ${unlisted} more</small></li>` : "";
    return `<section aria-label="${escaped(title)}"><h2>${escaped(title)}</h2><ul>${items.join("")}${rest}</ul></section>`;
  });
  const facts = [
    escaped(page.kinds.join(", ")),
    anchor(page.id, place(page.location)),
    page.deprecated && '<strong class="deprecated">obsolete</strong>',
    page.tree && anchor("Reveal in hierarchy", { inTree: true }),
  ];
  const remark = note ?? page.message;
  return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><style>${STYLE}</style></head><body>
<main data-term="${escaped(page.iri)}" class="${isOutdated ? "outdated" : ""}">
<nav>${previous === undefined ? "" : anchor(`← ${previous}`, { back: true })}</nav>
<h1>${escaped(page.name)}</h1><p>${facts.filter(Boolean).join(" · ")}</p><p><small>${escaped(page.iri)}</small></p>
${sections.join("\n")}</main>${remark ? `<p role="status">${escaped(remark)}</p>` : ""}<script>${SCRIPT}</script></body></html>`;
}

export function linkOf(argument: string): Link {
  return JSON.parse(Buffer.from(argument, "hex").toString()) as Link;
}

function rowHtml({ text, terms, inferred, location, why }: TermRow, ownName: string, place: Link | undefined): string {
  const parts = partsOf(text, terms, ownName);
  const file = location && `${fileOf(location.uri)}:${location.range.start.line + 1}`;
  const unseen = terms.filter((term) => !parts.some((part) => part.term === term));
  const extras = [
    ...unseen.map(({ iri, name }) => anchor(name, { term: iri })),
    inferred && why && `inferred · ${anchor("why?", { why })}`,
    file && anchor(file, place, "place"),
  ];
  const words = parts.map((part) => (part.term ? anchor(part.text, { term: part.term.iri }) : anchor(part.text, place, "text")));
  return words.join("") + extras.map((extra) => (extra ? ` <small>${extra}</small>` : "")).join("");
}

/** Cuts a text at the names of its terms. The longest name wins, so none is found inside another. */
function partsOf(text: string, terms: NamedTerm[], ownName: string): { text: string; term?: NamedTerm }[] {
  const names = [ownName, ...terms.map(({ name }) => name)].filter(Boolean).sort((a, b) => b.length - a.length);
  const choices = names.map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join("|");
  const pieces = names.length > 0 ? text.split(new RegExp(`(?<![\\p{L}\\p{N}_])(${choices})(?![\\p{L}\\p{N}_])`, "u")) : [text];
  return pieces
    .map((piece, index) => ({ text: piece, term: index % 2 === 1 ? terms.find(({ name }) => name === piece) : undefined }))
    .filter((part) => part.text !== "");
}

function anchor(text: string, link: Link | undefined, style = ""): string {
  // VS Code decodes a command's arguments twice, which would undo a URI's own escapes.
  const argument = link && encodeURIComponent(JSON.stringify([Buffer.from(JSON.stringify(link)).toString("hex")]));
  const target = link && argument ? ` href="command:${FOLLOW_LINK}?${argument}" title="${purposeOf(link)}"` : "";
  return `<a class="${style}"${target}>${escaped(text)}</a>`;
}

function purposeOf(link: Link): string {
  return "term" in link ? "Show its page" : "place" in link ? "Go to the source" : "why" in link ? "Show the proof" : "back" in link ? "Back" : "Reveal";
}

function fileOf(uri: string): string {
  return querystring.unescape(uri.slice(uri.lastIndexOf("/") + 1));
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
