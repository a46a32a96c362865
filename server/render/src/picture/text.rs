//! The matrix as text: clauses as columns, and a mark on both ends of each connection.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::{CellPosition, MatrixPicture};
use crate::text::superscript;

const GAP: usize = 3;
/// Both brackets, each with a space.
const BRACKETS_WIDTH: usize = 4;

pub(crate) fn draw(picture: &MatrixPicture, width: usize) -> String {
    let mut marks: FxHashMap<CellPosition, String> = FxHashMap::default();
    // Connections on the same ground literals share a number.
    let mut listed: Vec<&str> = Vec::new();
    for connection in &picture.connections {
        let index = listed.iter().position(|text| *text == connection.text).unwrap_or_else(|| {
            listed.push(&connection.text);
            listed.len() - 1
        });
        marks.extend([connection.left, connection.right].map(|end| (end, superscript(index + 1))));
    }
    // A band is as many columns as fit side by side.
    let (mut bands, mut band) = (Vec::new(), Vec::new());
    let mut used = 0;
    for (index, column) in picture.columns.iter().enumerate() {
        let mark = |row| marks.get(&CellPosition { column: index, row }).map_or("", String::as_str);
        let cells = column.cells.iter().enumerate();
        let cells: Vec<String> =
            cells.map(|(row, cell)| format!("{}{}", cell.text, mark(row))).collect();
        let widest =
            cells.iter().chain([&column.caption]).map(|text| text.width()).max().unwrap_or(0);
        if used > 0 && used + widest + BRACKETS_WIDTH > width {
            bands.push(std::mem::take(&mut band));
            used = 0;
        }
        used += widest + GAP;
        band.push(TextColumn { cells, caption: &column.caption, width: widest });
    }
    bands.push(band);
    let mut lines = Vec::new();
    for (index, band) in bands.iter().enumerate() {
        draw_band(
            band,
            BandBrackets { opens: index == 0, closes: index + 1 == bands.len() },
            &mut lines,
        );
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

struct TextColumn<'p> {
    cells: Vec<String>,
    caption: &'p str,
    width: usize,
}

/// Only the first band opens the bracket, and only the last closes it.
struct BandBrackets {
    opens: bool,
    closes: bool,
}

fn draw_band(band: &[TextColumn], brackets: BandBrackets, lines: &mut Vec<String>) {
    let row = |text: &dyn Fn(&TextColumn) -> String| {
        let padded = band.iter().map(|column| {
            let text = text(column);
            format!("{text}{}", " ".repeat(column.width - text.width()))
        });
        padded.collect::<Vec<_>>().join(&" ".repeat(GAP))
    };
    lines.push(format!("  {}", row(&|column| column.caption.to_owned())));
    let height = band.iter().map(|column| column.cells.len()).max().unwrap_or(0);
    for at in 0..height {
        let (left, right) = match (at == 0, at + 1 == height) {
            (true, true) => ('[', ']'),
            (true, false) => ('⎡', '⎤'),
            (false, true) => ('⎣', '⎦'),
            (false, false) => ('⎢', '⎥'),
        };
        let left = if brackets.opens { left } else { '┆' };
        let right = if brackets.closes { right } else { '┆' };
        let cells = row(&|column| column.cells.get(at).cloned().unwrap_or_default());
        lines.push(format!("{left} {cells} {right}"));
    }
}
