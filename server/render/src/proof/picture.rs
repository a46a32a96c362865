//! A proof's matrix as plain data, to be drawn as text or as SVG.

use owl_lsp_matrix::{Atom, InstanceSource, Literal, Theory};
use rustc_hash::FxHashMap;

use super::AxiomPart;
use super::cast::Cast;
use crate::notation::{ClauseWriter, with_commas};

const MOST_COLUMNS: usize = 100;
const MOST_ROWS: usize = 40;
const MOST_CONNECTIONS: usize = 300;
const MOST_DEFINITIONS: usize = 60;

#[derive(Clone, Debug)]
pub(super) struct Picture {
    pub columns: Vec<Column>,
    pub connections: Vec<Connection>,
    /// What the symbols stand for, and what was left out.
    pub notes: Vec<String>,
}

/// One copy of a clause.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub cells: Vec<Cell>,
    /// "step 2", "supposed", "equality".
    pub caption: String,
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub text: String,
    pub place: Option<AxiomPart>,
}

/// Two literals that are complementary for some individuals.
#[derive(Clone, Debug)]
pub(super) struct Connection {
    /// Column and row, from left to right.
    pub ends: [(usize, usize); 2],
    pub individuals: String,
    /// Such as `¬Bird(x) ⌢ Bird(x)`.
    pub text: String,
}

impl Picture {
    pub fn new(
        cast: &Cast,
        writer: &mut ClauseWriter,
        order: &[usize],
        told: &FxHashMap<usize, usize>,
    ) -> Picture {
        let shown = &order[..order.len().min(MOST_COLUMNS)];
        let columns = shown.iter().map(|&instance| column(cast, writer, instance, told)).collect();
        let mut earlier: FxHashMap<(&Atom, bool), Vec<(usize, usize)>> = FxHashMap::default();
        let mut connections = Vec::new();
        for (column, &instance) in shown.iter().enumerate() {
            for (row, literal) in
                cast.proof.instances[instance].literals.iter().enumerate().take(MOST_ROWS)
            {
                let opposite =
                    earlier.get(&(&literal.atom, !literal.positive)).into_iter().flatten();
                for &other in opposite.filter(|other| other.0 != column) {
                    connections.push(connection(cast, writer, literal, [other, (column, row)]));
                }
                earlier.entry((&literal.atom, literal.positive)).or_default().push((column, row));
            }
        }
        let mut notes = Vec::new();
        if shown.len() < order.len() {
            notes.push(format!(
                "these are the first {} of {} clauses",
                shown.len(),
                with_commas(order.len())
            ));
        }
        if connections.len() > MOST_CONNECTIONS {
            notes.push(format!(
                "these are the first {MOST_CONNECTIONS} of {} connections",
                with_commas(connections.len())
            ));
            connections.truncate(MOST_CONNECTIONS);
        }
        if let Some(it) = cast.it {
            let class = cast
                .anchor
                .and_then(|atom| cast.class_of(&Literal { positive: true, atom: atom.clone() }));
            let what =
                class.map_or("supposed".to_owned(), |class| format!("supposed to be {class}"));
            notes.push(format!(
                "in a connection, {} is the thing that is {what}",
                cast.symbols[it as usize]
            ));
        }
        let definitions = writer.take_definitions();
        let hidden = definitions.len().saturating_sub(MOST_DEFINITIONS);
        notes.extend(definitions.into_iter().take(MOST_DEFINITIONS));
        notes.extend((hidden > 0).then(|| format!("… and {} more symbols", with_commas(hidden))));
        Picture { columns, connections, notes }
    }
}

/// A clause keeps its variables, as in the matrix. A theory step has none.
fn column(
    cast: &Cast,
    writer: &mut ClauseWriter,
    instance: usize,
    told: &FxHashMap<usize, usize>,
) -> Column {
    let ground = &cast.proof.instances[instance];
    let (literals, arguments): (Vec<&Literal>, _) = match (&ground.source, cast.clause(instance)) {
        (InstanceSource::Clause { .. }, Some(clause)) => {
            (clause.literals.iter().collect(), Some(writer.arguments(&clause.arguments)))
        }
        _ => (ground.literals.iter().collect(), None),
    };
    let arguments = arguments.as_deref().unwrap_or(&cast.symbols);
    let mut cells: Vec<Cell> = (literals.iter().enumerate().take(MOST_ROWS))
        .map(|(row, literal)| Cell {
            text: writer.literal(literal, arguments),
            place: cast.place(instance, row),
        })
        .collect();
    if literals.len() != cells.len() {
        cells.push(Cell {
            text: format!("… {} more", with_commas(literals.len() - cells.len())),
            place: None,
        });
    } else if cells.is_empty() {
        cells.push(Cell { text: "⊤".into(), place: cast.place(instance, 0) });
    }
    let caption = match (cast.theory(instance), told.get(&instance)) {
        (Some(Theory::Reflexivity | Theory::Substitution), _) => "equality".into(),
        (Some(Theory::Named), _) => "named".into(),
        (Some(Theory::Values | Theory::FewValues), _) => "datatypes".into(),
        (Some(_), _) => "counting".into(),
        _ if cast.is_supposition(instance) => "supposed".into(),
        (None, Some(step)) => format!("step {}", step + 1),
        (None, None) => String::new(),
    };
    Column { cells, caption }
}

fn connection(
    cast: &Cast,
    writer: &mut ClauseWriter,
    right: &Literal,
    ends: [(usize, usize); 2],
) -> Connection {
    let individuals: Vec<&str> =
        right.atom.slots().map(|slot| &*cast.symbols[slot as usize]).collect();
    let [left, right] =
        [&right.complement(), right].map(|literal| writer.literal(literal, &cast.symbols));
    Connection { ends, individuals: individuals.join(","), text: format!("{left} ⌢ {right}") }
}
