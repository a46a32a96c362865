/** Functions of text alone, which need no editor. */

/** Whether the first thing after comments and white space is `Prefix(` or `Ontology(`. */
export function isFunctionalSyntax(lines: Iterable<string>): boolean {
  for (const line of lines) {
    const content = line.trim();
    if (content !== "" && !content.startsWith("#")) {
      return /^(Prefix|Ontology)\s*(\(|#|$)/.test(content);
    }
  }
  return false;
}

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
