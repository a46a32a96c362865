//! The matrix as text: clauses as columns, and a mark on both ends of each connection.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::picture::Picture;
use crate::notation::in_digits;

const GAP: usize = 3;

pub(super) fn draw(picture: &Picture, width: usize) -> String {
    let mut marks: FxHashMap<(usize, usize), String> = FxHashMap::default();
    // Connections on the same ground literals share a number.
    let mut listed: Vec<&str> = Vec::new();
    for connection in &picture.connections {
        let index = listed.iter().position(|text| *text == connection.text).unwrap_or_else(|| {
            listed.push(&connection.text);
            listed.len() - 1
        });
        marks.extend(connection.ends.map(|end| (end, superscript(index + 1))));
    }
    let mut bands: Vec<Vec<Strip>> = vec![Vec::new()];
    let mut used = 0;
    for (index, column) in picture.columns.iter().enumerate() {
        let mark = |row| marks.get(&(index, row)).map_or("", String::as_str);
        let cells = column.cells.iter().enumerate();
        let cells: Vec<String> =
            cells.map(|(row, cell)| format!("{}{}", cell.text, mark(row))).collect();
        let widest =
            cells.iter().chain([&column.caption]).map(|text| text.width()).max().unwrap_or(0);
        if used > 0 && used + widest + 4 > width {
            bands.push(Vec::new());
            used = 0;
        }
        used += widest + GAP;
        bands.last_mut().into_iter().for_each(|band| {
            band.push(Strip { cells: cells.clone(), caption: &column.caption, width: widest });
        });
    }
    let mut lines = Vec::new();
    for (index, band) in bands.iter().enumerate() {
        draw_band(band, index == 0, index + 1 == bands.len(), &mut lines);
        lines.push(String::new());
    }
    for (index, connection) in listed.iter().enumerate() {
        lines.push(format!("{:>3} {connection}", superscript(index + 1)));
    }
    if !picture.notes.is_empty() {
        lines.push(String::new());
    }
    lines.extend(picture.notes.iter().map(|note| format!("  {note}")));
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

struct Strip<'p> {
    cells: Vec<String>,
    caption: &'p str,
    width: usize,
}

/// Only the first band opens the bracket, and only the last closes it.
fn draw_band(band: &[Strip], is_first: bool, is_last: bool, lines: &mut Vec<String>) {
    let row = |text: &dyn Fn(&Strip) -> String| {
        let padded = band.iter().map(|strip| {
            let text = text(strip);
            format!("{text}{}", " ".repeat(strip.width - text.width()))
        });
        padded.collect::<Vec<_>>().join(&" ".repeat(GAP))
    };
    lines.push(format!("  {}", row(&|strip| strip.caption.to_owned())));
    let height = band.iter().map(|strip| strip.cells.len()).max().unwrap_or(0);
    for at in 0..height {
        let (left, right) = match (at == 0, at + 1 == height) {
            (true, true) => ('[', ']'),
            (true, false) => ('⎡', '⎤'),
            (false, true) => ('⎣', '⎦'),
            (false, false) => ('⎢', '⎥'),
        };
        let (left, right) = (if is_first { left } else { '┆' }, if is_last { right } else { '┆' });
        let cells = row(&|strip| strip.cells.get(at).cloned().unwrap_or_default());
        lines.push(format!("{left} {cells} {right}"));
    }
}

fn superscript(number: usize) -> String {
    in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}
