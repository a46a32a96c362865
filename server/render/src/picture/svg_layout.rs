//! Where the columns and arcs of the SVG stand, in pixels.
//!
//! Text stays legible however wide the matrix is, and no arc crosses a literal. An arc between
//! neighbouring columns curves through the gap. Any other rises on a vertical track to a lane of
//! its own above the columns.

use std::collections::BTreeMap;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{CellPosition, DrawnConnection, MatrixPicture};
use crate::text::printable;

/// The advance of a character at the page's font sizes, rounded up.
const CHARACTER_WIDTH: usize = 8;
const LABEL_CHARACTER_WIDTH: usize = 7;
pub(super) const ROW_HEIGHT: usize = 28;
const LANE_HEIGHT: usize = 18;
const TRACK_WIDTH: usize = 7;
/// Between a column and its tracks.
const TRACK_OFFSET: usize = 2;
pub(super) const MARGIN: usize = 20;
/// Between the columns and the ends of the brackets.
pub(super) const BRACKET_OVERHANG: usize = 4;
const COLUMN_PADDING: usize = 12;
const NARROWEST_GAP: usize = 30;
const LABEL_PADDING: usize = 16;
/// From the end of a lane to its label.
const LABEL_INSET: usize = 24;

const LONGEST_CELL: usize = 48;
const LONGEST_LABEL: usize = 24;

pub(super) struct SvgLayout {
    /// The left and right edge of each column.
    pub columns: Vec<Range<usize>>,
    /// For each column, the part of the gap after it that is free of tracks.
    pub gaps: Vec<Range<usize>>,
    /// For each connection that passes over columns.
    pub routes: Vec<Option<ArcRoute>>,
    /// Of the columns.
    pub top: usize,
}

#[derive(Clone, Copy)]
pub(super) struct ArcRoute {
    /// Counted from the columns up.
    lane: usize,
    /// Counted from the column that the arc leaves, and from the one that it enters.
    leaving_track: usize,
    entering_track: usize,
}

/// The arcs that leave one literal. They share a lane, up to the farthest of them.
struct ArcBundle {
    columns: Range<usize>,
    connections: Vec<usize>,
}

impl SvgLayout {
    pub fn new(picture: &MatrixPicture) -> SvgLayout {
        let count = picture.columns.len();
        let (mut leaving, mut entering) = (vec![0; count], vec![0; count]);
        let mut routes = vec![None; picture.connections.len()];
        let mut lanes: Vec<Vec<Range<usize>>> = Vec::new();
        for ArcBundle { columns, connections } in bundles(picture) {
            let is_apart =
                |other: &Range<_>| other.end <= columns.start || columns.end <= other.start;
            let lane =
                lanes.iter().position(|lane| lane.iter().all(is_apart)).unwrap_or_else(|| {
                    lanes.push(Vec::new());
                    lanes.len() - 1
                });
            leaving[columns.start] += 1;
            for index in connections {
                let target = picture.connections[index].right.column;
                entering[target] += 1;
                let (leaving_track, entering_track) = (leaving[columns.start], entering[target]);
                routes[index] = Some(ArcRoute { lane, leaving_track, entering_track });
            }
            lanes[lane].push(columns);
        }
        let mut gap_widths = vec![NARROWEST_GAP; count];
        for connection in picture.connections.iter().filter(|it| joins_neighbours(it)) {
            let width = &mut gap_widths[connection.left.column];
            *width = (label_width(connection) + LABEL_PADDING).max(*width);
        }
        let (mut columns, mut gaps, mut left) = (Vec::new(), Vec::new(), MARGIN);
        for (index, column) in picture.columns.iter().enumerate() {
            let cells = column.cells.iter().map(|cell| shortened(&cell.text).width());
            let widest = cells.chain([column.caption.width()]).max().unwrap_or(0);
            let right = left + widest * CHARACTER_WIDTH + COLUMN_PADDING;
            let gap_start = right + leaving[index] * TRACK_WIDTH;
            let gap_end = gap_start + gap_widths[index];
            columns.push(left..right);
            gaps.push(gap_start..gap_end);
            left = gap_end + entering.get(index + 1).unwrap_or(&0) * TRACK_WIDTH;
        }
        SvgLayout { columns, gaps, routes, top: (lanes.len() + 1) * LANE_HEIGHT + BRACKET_OVERHANG }
    }

    pub fn middle_of_row(&self, row: usize) -> usize {
        self.top + row * ROW_HEIGHT + ROW_HEIGHT / 2
    }

    pub fn lane_y(&self, route: ArcRoute) -> usize {
        self.top - (route.lane + 1) * LANE_HEIGHT + BRACKET_OVERHANG
    }

    /// From the track on which the arc rises to the one on which it falls.
    pub fn lane_span(&self, connection: &DrawnConnection, route: ArcRoute) -> Range<usize> {
        let offset = |track: usize| track * TRACK_WIDTH + TRACK_OFFSET;
        let rise = self.columns[connection.left.column].end + offset(route.leaving_track);
        let fall = self.columns[connection.right.column].start - offset(route.entering_track);
        rise..fall
    }
}

fn joins_neighbours(connection: &DrawnConnection) -> bool {
    connection.right.column == connection.left.column + 1
}

/// Shortest first. Those take the low lanes and the inner tracks, so that arcs nest.
fn bundles(picture: &MatrixPicture) -> Vec<ArcBundle> {
    let mut by_start: BTreeMap<CellPosition, ArcBundle> = BTreeMap::new();
    for (index, connection) in picture.connections.iter().enumerate() {
        if !joins_neighbours(connection) {
            let columns = connection.left.column..connection.right.column;
            let bundle = by_start
                .entry(connection.left)
                .or_insert(ArcBundle { columns, connections: Vec::new() });
            bundle.columns.end = bundle.columns.end.max(connection.right.column);
            bundle.connections.push(index);
        }
    }
    let mut bundles: Vec<ArcBundle> = by_start.into_values().collect();
    bundles.sort_by_key(|bundle| bundle.columns.len());
    bundles
}

pub(super) fn label(connection: &DrawnConnection) -> String {
    printable(&connection.individuals, LONGEST_LABEL)
}

fn label_width(connection: &DrawnConnection) -> usize {
    label(connection).width() * LABEL_CHARACTER_WIDTH
}

/// From the end of a lane to the middle of its label.
pub(super) fn label_inset(connection: &DrawnConnection) -> usize {
    label_width(connection) / 2 + LABEL_INSET
}

/// A literal cut in the middle, since the arguments at the end matter.
pub(super) fn shortened(text: &str) -> String {
    let count = text.chars().count();
    if count <= LONGEST_CELL {
        return text.to_owned();
    }
    let tail = LONGEST_CELL / 3;
    let head = printable(text, LONGEST_CELL - tail - 1);
    head.chars().chain(text.chars().skip(count - tail)).collect()
}
