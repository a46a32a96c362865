//! An equivalence of more than two operands, and the pairs into which RDF splits it.

use owl_lsp_terms::Keyword;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::statement::{KeyMaker, PlacedStatement, StatementKey};

pub(super) struct Equivalence {
    key: StatementKey,
    keyword: Keyword,
    /// Sorted.
    operands: SmallVec<[u64; 4]>,
}

impl Equivalence {
    pub fn of(statement: &PlacedStatement, keys: KeyMaker<'_>) -> Option<Equivalence> {
        use Keyword::*;
        let (keyword, arguments) = keys.terms.applied(statement.axiom)?;
        [EquivalentClasses, EquivalentObjectProperties, EquivalentDataProperties, SameIndividual]
            .contains(&keyword)
            .then(|| Equivalence {
                key: keys.key(statement),
                keyword,
                operands: keys.operands(arguments),
            })
    }
}

/// Those of `wholes` whose operands are all connected by pairs in `others`, and these pairs.
pub(super) fn split_among(wholes: &[Equivalence], others: &[Equivalence]) -> Vec<StatementKey> {
    let mut pairs: FxHashMap<(Keyword, u64), Vec<(u64, StatementKey)>> = FxHashMap::default();
    for Equivalence { key, keyword, operands } in others {
        if let [first, second] = operands[..] {
            pairs.entry((*keyword, first)).or_default().push((second, *key));
            pairs.entry((*keyword, second)).or_default().push((first, *key));
        }
    }
    let mut same = Vec::new();
    for whole in wholes.iter().filter(|it| it.operands.len() > 2) {
        let (mut pending, mut pieces) = (vec![whole.operands[0]], vec![whole.key]);
        let mut reached = FxHashSet::from_iter([whole.operands[0]]);
        while let Some(operand) = pending.pop() {
            for &(other, key) in pairs.get(&(whole.keyword, operand)).into_iter().flatten() {
                let is_piece = key.annotations == whole.key.annotations;
                // In RDF a pair without annotations merges into the same pair with some.
                if (is_piece || whole.key.annotations.is_none())
                    && whole.operands.binary_search(&other).is_ok()
                {
                    pieces.extend(is_piece.then_some(key));
                    pending.extend(reached.insert(other).then_some(other));
                }
            }
        }
        if reached.len() == whole.operands.len() {
            same.append(&mut pieces);
        }
    }
    same
}
