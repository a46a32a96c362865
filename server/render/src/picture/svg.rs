//! The matrix as SVG: clauses as columns between brackets, and connections as labelled arcs.

use std::fmt::Write;

use super::svg_layout::{
    ArcRoute, BRACKET_OVERHANG, MARGIN, ROW_HEIGHT, SvgLayout, label, label_inset, shortened,
};
use super::{DrawnConnection, MatrixPicture};
use crate::rendered_step::AxiomPart;
use crate::text::escape_xml;

/// The radius of an arc's corners. Like the other lengths, it is in pixels.
const BEND: usize = 6;
/// How far a level arc between neighbouring columns bulges, and its label with it.
const BULGE: usize = 8;
const BULGE_OF_LABEL: usize = 14;
/// A longer arc is labelled at both ends, since they may not be in view together.
const LONG_ARC: usize = 500;
/// A matrix up to this wide may shrink a little to fit its panel. A wider one scrolls anyway.
const WIDEST_SHRUNK: usize = 1600;
/// From the edge of the picture to the tips of a bracket.
const BRACKET_TIP: usize = 12;
/// From the middle of a line of text down to its baseline.
const BASELINE: usize = 4;
const BASELINE_IN_GAP: usize = 3;
/// Below the brackets.
const CAPTION_BASELINE: usize = 16;
const CAPTION_HEIGHT: usize = 24;
/// The style sheet has this many for connections.
const COLOURS: usize = 5;

/// Wraps markup in a link to a part of an axiom.
pub(crate) type Hyperlinker<'l> = &'l dyn Fn(Option<AxiomPart>, String) -> String;

pub(crate) fn draw(picture: &MatrixPicture, link: Hyperlinker) -> String {
    let layout = SvgLayout::new(picture);
    let rows = picture.columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
    let top = layout.top - BRACKET_OVERHANG;
    let bottom = layout.top + rows * ROW_HEIGHT + BRACKET_OVERHANG;
    let width = layout.columns.last().map_or(0, |column| column.end) + MARGIN;
    let height = bottom + CAPTION_HEIGHT;
    // The page's policy forbids a style attribute, so an empty picture sets the least width.
    let least_width = if width <= WIDEST_SHRUNK { width * 4 / 5 } else { width };
    let mut svg = format!(
        "<svg class=\"strut\" width=\"{least_width}\" height=\"0\" aria-hidden=\"true\"></svg>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" class=\"matrix\" role=\"group\" \
         aria-label=\"The matrix of the proof\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n\
         <path class=\"bracket\" d=\"M{BRACKET_TIP} {top}H4V{bottom}H{BRACKET_TIP}\
         M{} {top}h8V{bottom}h-8\"/>\n",
        width.saturating_sub(BRACKET_TIP),
    );
    draw_connections(&mut svg, picture, &layout);
    for (column, span) in picture.columns.iter().zip(&layout.columns) {
        let (left, middle, width) = (span.start, (span.start + span.end) / 2, span.len());
        let _ = writeln!(
            svg,
            "<rect class=\"clause\" x=\"{left}\" y=\"{}\" width=\"{width}\" height=\"{}\" rx=\"5\"/>\
             <text class=\"caption\" x=\"{middle}\" y=\"{}\">{}</text>",
            layout.top,
            column.cells.len() * ROW_HEIGHT,
            bottom + CAPTION_BASELINE,
            escape_xml(&column.caption),
        );
        for (row, cell) in column.cells.iter().enumerate() {
            let text = format!(
                "<text class=\"literal\" x=\"{middle}\" y=\"{}\"><title>{}</title>{}</text>",
                layout.middle_of_row(row) + BASELINE,
                escape_xml(&cell.text),
                escape_xml(&shortened(&cell.text)),
            );
            let _ = writeln!(svg, "{}", link(cell.place, text));
        }
    }
    svg + "</svg>\n"
}

/// Connections on the same individuals share a colour.
fn draw_connections(svg: &mut String, picture: &MatrixPicture, layout: &SvgLayout) {
    let mut individuals: Vec<&str> = Vec::new();
    for connection in &picture.connections {
        if !individuals.contains(&&*connection.individuals) {
            individuals.push(&connection.individuals);
        }
    }
    // A longer arc of a bundle is drawn first, so that it runs under the labels of the shorter.
    for (connection, route) in picture.connections.iter().zip(&layout.routes).rev() {
        let colour = individuals.iter().position(|known| *known == connection.individuals);
        let ArcShape { path, label_xs, label_y } = match *route {
            Some(route) => ArcShape::over_columns(layout, connection, route),
            None => ArcShape::through_gap(layout, connection),
        };
        let label = escape_xml(&label(connection));
        let labels: String = label_xs
            .iter()
            .map(|x| format!("<text x=\"{x}\" y=\"{label_y}\">{label}</text>"))
            .collect();
        let _ = writeln!(
            svg,
            "<g class=\"connection c{}\"><title>{}</title><path d=\"{path}\"/>{labels}</g>",
            colour.unwrap_or(0) % COLOURS,
            escape_xml(&connection.text),
        );
    }
}

struct ArcShape {
    path: String,
    label_xs: Vec<usize>,
    label_y: usize,
}

impl ArcShape {
    fn through_gap(layout: &SvgLayout, connection: &DrawnConnection) -> ArcShape {
        let [[x1, y1], [x2, y2]] = ends(layout, connection);
        let gap = &layout.gaps[connection.left.column];
        let (start, middle, end) = (gap.start, (gap.start + gap.end) / 2, gap.end);
        let (bulge, label_bulge) = if y1 == y2 { (BULGE, BULGE_OF_LABEL) } else { (0, 0) };
        let (c1, c2) = (y1 - bulge, y2 - bulge);
        ArcShape {
            path: format!("M{x1} {y1}H{start}C{middle} {c1} {middle} {c2} {end} {y2}H{x2}"),
            label_xs: vec![middle],
            label_y: (y1 + y2) / 2 + BASELINE_IN_GAP - label_bulge,
        }
    }

    fn over_columns(layout: &SvgLayout, connection: &DrawnConnection, route: ArcRoute) -> ArcShape {
        let [[x1, y1], [x2, y2]] = ends(layout, connection);
        let (lane, y) = (layout.lane_span(connection, route), layout.lane_y(route));
        let path = format!(
            "M{x1} {y1}H{}q{BEND} 0 {BEND} -{BEND}V{}q0 -{BEND} {BEND} -{BEND}\
             H{}q{BEND} 0 {BEND} {BEND}V{}q0 {BEND} {BEND} {BEND}H{x2}",
            lane.start - BEND,
            y + BEND,
            lane.end - BEND,
            y2 - BEND,
        );
        // One near the end, which each arc of a bundle has to itself.
        let inset = label_inset(connection);
        let mut label_xs = vec![lane.end.saturating_sub(inset).max((lane.start + lane.end) / 2)];
        label_xs.extend((lane.len() > LONG_ARC).then_some(lane.start + inset));
        ArcShape { path, label_xs, label_y: y + BASELINE }
    }
}

/// The two points where an arc meets its literals.
fn ends(layout: &SvgLayout, connection: &DrawnConnection) -> [[usize; 2]; 2] {
    let DrawnConnection { left, right, .. } = connection;
    [
        [layout.columns[left.column].end, layout.middle_of_row(left.row)],
        [layout.columns[right.column].start, layout.middle_of_row(right.row)],
    ]
}
