//! Keeps users' text as text in what an editor shows as a notification: messages, errors and
//! progress.

use owl_lsp_render::text::printable;

/// LSP calls these plain text, but VS Code makes a link of `[label](command:…)` in them and knows
/// no escape, so the two halves are parted. Editors in a terminal may obey control characters.
pub fn inert(message: &str) -> String {
    let lines: Vec<_> = message.lines().map(|line| printable(line, usize::MAX)).collect();
    lines.join("\n").replace("](", "] (")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_and_control_characters_are_disarmed_and_lines_stay() {
        assert_eq!(inert("[a](b) [c]](d)\n\u{1b}[2J"), "[a] (b) [c]] (d)\n\u{fffd}[2J");
    }
}
