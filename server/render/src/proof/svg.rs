//! The matrix as SVG: clauses as columns between brackets, and connections as labelled arcs.
//!
//! Text stays legible however wide the matrix is, and no arc crosses a literal. An arc between
//! neighbouring columns curves through the gap; any other rises to a lane of its own above them.

use std::collections::BTreeMap;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::AxiomPart;
use super::html::escape;
use super::picture::{Connection, Picture};
use crate::notation::printable;

/// The advance of a character at the page's font sizes, rounded up, in pixels.
const CHARACTER: usize = 8;
const LABEL_CHARACTER: usize = 7;
const ROW: usize = 28;
const LANE: usize = 18;
const TRACK: usize = 7;
const BEND: usize = 6;
/// A longer arc is labelled at both ends, since they may not be in view together.
const LONG_ARC: usize = 500;
/// A matrix up to this wide may shrink a little to fit its panel. A wider one scrolls anyway.
const WIDEST_SHRUNK: usize = 1600;
const MARGIN: usize = 20;
const LONGEST_CELL: usize = 48;
const LONGEST_LABEL: usize = 24;
const COLOURS: usize = 5;

/// Wraps markup in a link to a place.
pub(super) type Link<'l> = &'l dyn Fn(Option<AxiomPart>, String) -> String;

struct Layout {
    /// The left and right edge of each column.
    edges: Vec<(usize, usize)>,
    /// For each connection that passes over columns.
    routes: Vec<Option<Route>>,
    /// For each column, where the part of the gap after it starts and ends that is free of tracks.
    clearings: Vec<(usize, usize)>,
    top: usize,
}

#[derive(Clone, Copy)]
struct Route {
    lane: usize,
    /// Counted from the column that the arc leaves, and from the one that it enters.
    tracks: [usize; 2],
}

pub(super) fn draw(picture: &Picture, link: Link) -> String {
    let layout = Layout::new(picture);
    let rows = picture.columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
    let (top, bottom) = (layout.top - 4, layout.top + rows * ROW + 4);
    let (width, height) = (layout.edges.last().map_or(0, |edge| edge.1) + MARGIN, bottom + 24);
    // The page's policy forbids a style attribute, so an empty picture sets the least width.
    let least_width = if width <= WIDEST_SHRUNK { width * 4 / 5 } else { width };
    let mut svg = format!(
        "<svg class=\"strut\" width=\"{least_width}\" height=\"0\" aria-hidden=\"true\"></svg>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" class=\"matrix\" role=\"group\" \
         aria-label=\"The matrix of the proof\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n\
         <path class=\"bracket\" d=\"M12 {top}H4V{bottom}H12M{} {top}h8V{bottom}h-8\"/>\n",
        width.saturating_sub(12),
    );
    let mut individuals: Vec<&str> = Vec::new();
    for connection in &picture.connections {
        if !individuals.contains(&&*connection.individuals) {
            individuals.push(&connection.individuals);
        }
    }
    // A longer arc of a bundle is drawn first, so that it runs under the labels of the shorter.
    for (connection, route) in picture.connections.iter().zip(&layout.routes).rev() {
        let colour = individuals.iter().position(|known| *known == connection.individuals);
        let (path, places, y) = layout.arc(connection, *route);
        let label = escape(&label(connection));
        let labels: String =
            places.iter().map(|x| format!("<text x=\"{x}\" y=\"{y}\">{label}</text>")).collect();
        let _ = writeln!(
            svg,
            "<g class=\"connection c{}\"><title>{}</title><path d=\"{path}\"/>{labels}</g>",
            colour.unwrap_or(0) % COLOURS,
            escape(&connection.text),
        );
    }
    for (column, &(left, right)) in picture.columns.iter().zip(&layout.edges) {
        let (middle, width) = ((left + right) / 2, right - left);
        let _ = writeln!(
            svg,
            "<rect class=\"clause\" x=\"{left}\" y=\"{}\" width=\"{width}\" height=\"{}\" rx=\"5\"/>\
             <text class=\"caption\" x=\"{middle}\" y=\"{}\">{}</text>",
            layout.top,
            column.cells.len() * ROW,
            bottom + 16,
            escape(&column.caption),
        );
        for (row, cell) in column.cells.iter().enumerate() {
            let text = format!(
                "<text class=\"literal\" x=\"{middle}\" y=\"{}\"><title>{}</title>{}</text>",
                layout.middle_of(row) + 4,
                escape(&cell.text),
                escape(&shortened(&cell.text)),
            );
            let _ = writeln!(svg, "{}", link(cell.place, text));
        }
    }
    svg + "</svg>\n"
}

impl Layout {
    fn new(picture: &Picture) -> Layout {
        let count = picture.columns.len();
        let (mut leaving, mut entering, mut clear) =
            (vec![0; count], vec![0; count], vec![30; count]);
        let mut routes = vec![None; picture.connections.len()];
        // The arcs that leave one literal share a lane, up to the farthest of them.
        let mut bundles: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (index, connection) in picture.connections.iter().enumerate() {
            let [start @ (from, _), (to, _)] = connection.ends;
            match to == from + 1 {
                true => clear[from] = clear[from].max(label_width(connection) + 16),
                false => bundles.entry(start).or_default().push(index),
            }
        }
        let target = |index: usize| picture.connections[index].ends[1].0;
        let mut bundles: Vec<(usize, usize, Vec<usize>)> = (bundles.into_iter())
            .map(|((from, _), all)| {
                (from, all.iter().copied().map(target).fold(0, usize::max), all)
            })
            .collect();
        // Short arcs take the low lanes and the inner tracks, so that arcs nest.
        bundles.sort_by_key(|&(from, to, _)| to - from);
        let mut lanes: Vec<Vec<(usize, usize)>> = Vec::new();
        for (from, to, members) in bundles {
            let is_free =
                |lane: &Vec<(usize, usize)>| lane.iter().all(|&(a, b)| b <= from || to <= a);
            let lane = lanes.iter().position(is_free).unwrap_or_else(|| {
                lanes.push(Vec::new());
                lanes.len() - 1
            });
            lanes[lane].push((from, to));
            leaving[from] += 1;
            for index in members {
                entering[target(index)] += 1;
                routes[index] =
                    Some(Route { lane, tracks: [leaving[from], entering[target(index)]] });
            }
        }
        let (mut edges, mut clearings, mut left) = (Vec::new(), Vec::new(), MARGIN);
        for (index, column) in picture.columns.iter().enumerate() {
            let cells = column.cells.iter().map(|cell| shortened(&cell.text).width());
            let right =
                left + cells.chain([column.caption.width()]).max().unwrap_or(0) * CHARACTER + 12;
            let start = right + leaving[index] * TRACK;
            edges.push((left, right));
            clearings.push((start, start + clear[index]));
            left = start + clear[index] + entering.get(index + 1).unwrap_or(&0) * TRACK;
        }
        Layout { edges, routes, clearings, top: (lanes.len() + 1) * LANE + 4 }
    }

    fn middle_of(&self, row: usize) -> usize {
        self.top + row * ROW + ROW / 2
    }

    /// The path, and where its labels stand.
    fn arc(&self, connection: &Connection, route: Option<Route>) -> (String, Vec<usize>, usize) {
        let [(from, from_row), (to, to_row)] = connection.ends;
        let (x1, y1) = (self.edges[from].1, self.middle_of(from_row));
        let (x2, y2) = (self.edges[to].0, self.middle_of(to_row));
        let Some(Route { lane, tracks }) = route else {
            let (start, end) = self.clearings[from];
            let middle = (start + end) / 2;
            let lift = if y1 == y2 { 8 } else { 0 };
            let (c1, c2) = (y1 - lift, y2 - lift);
            let path = format!("M{x1} {y1}H{start}C{middle} {c1} {middle} {c2} {end} {y2}H{x2}");
            return (path, vec![middle], (y1 + y2) / 2 + 3 - lift * 7 / 4);
        };
        let (up, down) = (x1 + tracks[0] * TRACK + 2, x2 - tracks[1] * TRACK - 2);
        let y = self.top - (lane + 1) * LANE + 4;
        let path = format!(
            "M{x1} {y1}H{}q{BEND} 0 {BEND} -{BEND}V{}q0 -{BEND} {BEND} -{BEND}\
             H{}q{BEND} 0 {BEND} {BEND}V{}q0 {BEND} {BEND} {BEND}H{x2}",
            up - BEND,
            y + BEND,
            down - BEND,
            y2 - BEND,
        );
        // One near the end, which each arc of a bundle has to itself.
        let inset = label_width(connection) / 2 + 24;
        let mut places = vec![down.saturating_sub(inset).max((up + down) / 2)];
        places.extend((down - up > LONG_ARC).then_some(up + inset));
        (path, places, y + 4)
    }
}

fn label(connection: &Connection) -> String {
    printable(&connection.individuals, LONGEST_LABEL)
}

fn label_width(connection: &Connection) -> usize {
    label(connection).width() * LABEL_CHARACTER
}

/// Cut in the middle, since the arguments at the end matter.
fn shortened(text: &str) -> String {
    let count = text.chars().count();
    if count <= LONGEST_CELL {
        return text.to_owned();
    }
    let kept = LONGEST_CELL / 3;
    printable(text, LONGEST_CELL - kept - 1)
        .chars()
        .chain(text.chars().skip(count - kept))
        .collect()
}
