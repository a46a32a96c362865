//! A proof's matrix as plain data, to be drawn as `text` or as `svg`.

pub(crate) mod svg;
mod svg_layout;
pub(crate) mod text;

use owl_lsp_matrix::{InstanceSource, Literal, Theory};
use rustc_hash::FxHashMap;

use crate::clauses::ClauseWriter;
use crate::narration::referents::Referents;
use crate::narration::steps::StepOfInstance;
use crate::proof_view::{InstanceIndex, ProofView};
use crate::rendered_step::AxiomPart;
use crate::text::with_commas;

const MOST_COLUMNS: usize = 100;
const MOST_ROWS: usize = 40;
const MOST_CONNECTIONS: usize = 300;
const MOST_DEFINITIONS: usize = 60;

#[derive(Clone, Debug)]
pub(crate) struct MatrixPicture {
    columns: Vec<ClauseColumn>,
    connections: Vec<DrawnConnection>,
    /// What the symbols stand for, and what was left out.
    pub notes: Vec<String>,
}

/// One copy of a clause.
#[derive(Clone, Debug)]
struct ClauseColumn {
    cells: Vec<LiteralCell>,
    /// "step 2", "supposed", "equality".
    caption: String,
}

#[derive(Clone, Debug)]
struct LiteralCell {
    text: String,
    place: Option<AxiomPart>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct CellPosition {
    column: usize,
    row: usize,
}

/// Two literals that are complementary for some individuals.
#[derive(Clone, Debug)]
struct DrawnConnection {
    left: CellPosition,
    right: CellPosition,
    individuals: String,
    /// Such as `¬Bird(x) ⌢ Bird(x)`.
    text: String,
}

impl MatrixPicture {
    pub fn new(
        referents: &Referents,
        writer: &mut ClauseWriter,
        instances: &[InstanceIndex],
        step_of_instance: &StepOfInstance,
    ) -> MatrixPicture {
        let shown = &instances[..instances.len().min(MOST_COLUMNS)];
        let column = |&instance| ClauseColumn {
            cells: cells(referents, writer, instance),
            caption: caption(referents.proof, instance, step_of_instance),
        };
        let columns = shown.iter().map(column).collect();
        let mut connections = connections(referents, writer, shown);
        let mut notes = Vec::new();
        if instances.len() > MOST_COLUMNS {
            let all = with_commas(instances.len());
            notes.push(format!("these are the first {MOST_COLUMNS} of {all} clauses"));
        }
        if connections.len() > MOST_CONNECTIONS {
            let all = with_commas(connections.len());
            notes.push(format!("these are the first {MOST_CONNECTIONS} of {all} connections"));
            connections.truncate(MOST_CONNECTIONS);
        }
        notes.extend(note_on_supposed_individual(referents));
        let definitions = writer.take_definitions();
        let hidden = definitions.len().saturating_sub(MOST_DEFINITIONS);
        notes.extend(definitions.into_iter().take(MOST_DEFINITIONS));
        notes.extend((hidden > 0).then(|| format!("… and {} more symbols", with_commas(hidden))));
        MatrixPicture { columns, connections, notes }
    }
}

/// A clause keeps its variables, as in the matrix. A theory rule has none.
fn cells(
    referents: &Referents,
    writer: &mut ClauseWriter,
    instance: InstanceIndex,
) -> Vec<LiteralCell> {
    let (proof, ground) = (referents.proof, referents.proof.instance(instance));
    let (literals, arguments): (&[Literal], _) = match (&ground.source, proof.clause(instance)) {
        (InstanceSource::Clause { .. }, Some(clause)) => {
            (&clause.literals, Some(writer.arguments(&clause.arguments)))
        }
        _ => (&ground.literals, None),
    };
    let arguments = arguments.as_deref().unwrap_or(&referents.symbols);
    let cell = |(row, literal)| LiteralCell {
        text: writer.literal(literal, arguments),
        place: proof.cited_part(instance, row).or(proof.naming(instance)),
    };
    let mut cells: Vec<_> = literals.iter().enumerate().take(MOST_ROWS).map(cell).collect();
    if literals.len() > MOST_ROWS {
        let text = format!("… {} more", with_commas(literals.len() - MOST_ROWS));
        cells.push(LiteralCell { text, place: None });
    } else if literals.is_empty() {
        cells.push(LiteralCell { text: "⊤".into(), place: proof.cited_part(instance, 0) });
    }
    cells
}

fn caption(proof: ProofView, instance: InstanceIndex, step_of_instance: &StepOfInstance) -> String {
    match (proof.theory(instance), step_of_instance.get(&instance)) {
        (Some(Theory::Reflexivity | Theory::Substitution), _) => "equality".into(),
        (Some(Theory::Values | Theory::FewValues), _) => "datatypes".into(),
        (Some(_), _) => "counting".into(),
        _ if proof.clause(instance).is_none() => "named".into(),
        _ if proof.is_supposition(instance) => "supposed".into(),
        (None, Some(step)) => format!("step {}", step + 1),
        (None, None) => String::new(),
    }
}

/// Every pair of complementary literals in different columns.
fn connections(
    referents: &Referents,
    writer: &mut ClauseWriter,
    shown: &[InstanceIndex],
) -> Vec<DrawnConnection> {
    let symbols = &referents.symbols;
    let mut earlier: FxHashMap<&Literal, Vec<CellPosition>> = FxHashMap::default();
    let mut connections = Vec::new();
    for (column, &instance) in shown.iter().enumerate() {
        let literals = &referents.proof.instance(instance).literals;
        for (row, literal) in literals.iter().enumerate().take(MOST_ROWS) {
            let (right, complement) = (CellPosition { column, row }, literal.complement());
            let opposite = earlier.get(&complement).into_iter().flatten();
            for &left in opposite.filter(|left| left.column != column) {
                let individuals: Vec<&str> =
                    literal.atom.slots().map(|slot| &*symbols[slot as usize]).collect();
                let text =
                    [&complement, literal].map(|end| writer.literal(end, symbols)).join(" ⌢ ");
                connections.push(DrawnConnection {
                    left,
                    right,
                    individuals: individuals.join(","),
                    text,
                });
            }
            earlier.entry(literal).or_default().push(right);
        }
    }
    connections
}

fn note_on_supposed_individual(referents: &Referents) -> Option<String> {
    let symbol = &referents.symbols[referents.supposed_individual? as usize];
    let to_be = referents.supposed_class().map(|it| format!(" to be {it}")).unwrap_or_default();
    Some(format!("in a connection, {symbol} is the thing that is supposed{to_be}"))
}
