/** Functions of text alone, which need no editor. */

import { createHash } from "node:crypto";

const SHORTEST_LABEL = 8;

const OUTDATED_STYLE = `section { opacity: 0.45; }
.outdated { position: fixed; inset: auto 0 0; z-index: 1; margin: 0; padding: 0.6em 1.2em; max-width: none;
  color: var(--vscode-foreground); background: var(--vscode-editorWidget-background);
  border-top: 2px solid var(--vscode-focusBorder); }`;

/**
 * Points the links of a proof page at `command`. The server escapes quotes and angle brackets in
 * the user's text, so only its own links can match.
 */
export function withCommandLinks(html: string, command: string): string {
  const link = /<a href="[^"]*" data-uri="([^"]*)" data-range="([\d,]+)">/g;
  return html.replace(link, (_, escaped: string, range: string) => {
    const uri = escaped.replaceAll("&#39;", "'").replaceAll("&amp;", "&");
    // VS Code decodes a command's arguments twice, which would undo the URI's own escapes.
    const target = [Buffer.from(uri).toString("hex"), range.split(",").map(Number)];
    return `<a href="command:${command}?${encodeURIComponent(JSON.stringify(target))}">`;
  });
}

/** Dims a proof page, takes its links away, and adds a note. The note floats, so the page does not jump. */
export function asOutdated(html: string, note: string): string {
  const hash = createHash("sha256").update(OUTDATED_STYLE).digest("base64");
  const escaped = note.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return html
    .replace(/<a href="[^>]*>/g, "<a>")
    .replace("style-src ", `style-src 'sha256-${hash}' `)
    .replace("</head>", `<style>${OUTDATED_STYLE}</style></head>`)
    .replace("<body>", () => `<body><p class="outdated" role="status">${escaped}</p>`);
}

/** Shortens the longest labels until all fit in `room` characters, as far as they stay readable. */
export function fitted(labels: string[], room: number): string[] {
  const lengthWith = (longest: number): number => labels.reduce((sum, { length }) => sum + Math.min(length, longest), 0);
  let longest = labels.reduce((most, { length }) => Math.max(most, length), 0);
  while (longest > SHORTEST_LABEL && lengthWith(longest) > room) {
    longest--;
  }
  const cut = (label: string): string => `${label.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, "")}…`;
  return labels.map((label) => (label.length > longest ? cut(label) : label));
}

/** What a refactoring would do, with at most `most` lines of each kind. */
export function effectsText({ breaks, lost, warnings }: Record<"breaks" | "lost" | "warnings", string[]>, most: number): string {
  const groups = Object.entries({ "This breaks": breaks, "This is lost": lost, Warnings: warnings }).filter(([, lines]) => lines.length > 0);
  const paragraphs = groups.map(([title, lines]) => {
    const rest = lines.length > most ? [`and ${lines.length - most} more`] : [];
    return [`${title}:`, ...[...lines.slice(0, most), ...rest].map((line) => `• ${line}`)].join("\n");
  });
  return paragraphs.join("\n\n") || "Nothing breaks, and nothing else is lost.";
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Keeps `$(name)` in a label from turning into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

/** Keeps `[text](command:…)` in a label from turning into a link in a notification. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function messageOf(error: unknown): string {
  return withoutLinks(error instanceof Error ? error.message : String(error));
}
