//! Seeded damage to a valid document.

use fastrand::Rng;

const INSERTIONS: &[&str] = &[
    "<",
    ">",
    "&",
    "\"",
    "'",
    "/",
    "=",
    " ",
    ":",
    "é",
    "𝔸",
    "\u{a0}",
    "\r",
    "\0",
    "</",
    "/>",
    "<!--",
    "-->",
    "<?",
    "<![CDATA[",
    "]]>",
    "&#",
    "&x;",
    "%",
    "[",
    "]",
    "<a>",
    "</a>",
    "../",
    "//",
    "#",
    "?",
];

/// A cut, or one slip of the keyboard, which cannot remove a whole element.
pub fn slightly_damaged(text: &str, rng: &mut Rng) -> String {
    let at = text.floor_char_boundary(rng.usize(..text.len()));
    let (before, after) = text.split_at(at);
    let (first, rest) = after.split_at(after.ceil_char_boundary(1));
    match rng.u8(..8) {
        0 => before.to_owned(),
        1..=3 => [before, rest].concat(),
        4 => {
            let (second, rest) = rest.split_at(rest.ceil_char_boundary(1));
            [before, second, first, rest].concat()
        }
        _ => [before, rng.choice(INSERTIONS).unwrap(), after].concat(),
    }
}

pub fn heavily_damaged(text: &str, rng: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..rng.usize(1..12) {
        let [from, to] = [(); 2].map(|()| text.floor_char_boundary(rng.usize(..=text.len())));
        let range = from..text.floor_char_boundary(from + rng.usize(..80));
        match rng.u8(..3) {
            0 => text.replace_range(range, ""),
            1 => text = [&text[..to], &text[range], &text[to..]].concat(),
            _ => text.insert_str(to, rng.choice(INSERTIONS).unwrap()),
        }
    }
    text
}

/// The text without one of its start or end tags, for each of those but the root's.
pub fn without_each_tag(text: &str) -> Vec<String> {
    let tags = text.match_indices('<').map(|(at, _)| at..at + text[at..].find('>').unwrap() + 1);
    let is_paired =
        |tag: &str| !tag.ends_with("/>") && !tag.starts_with("<!") && !tag.starts_with("<?");
    let paired: Vec<_> = tags.filter(|tag| is_paired(&text[tag.clone()])).collect();
    paired[1..paired.len() - 1]
        .iter()
        .map(|tag| [&text[..tag.start], &text[tag.end..]].concat())
        .collect()
}
