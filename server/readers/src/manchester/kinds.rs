//! What is known of each name's kind, and what a pass over the text has assumed of it.

use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashMap;

use crate::reading::{EntityKinds, UsageHint};

/// The kinds that other files give to an IRI.
pub(super) type OtherKinds<'a> = &'a mut dyn FnMut(Term) -> EntityKinds;

/// Whether a name is so. Each is so narrow that its answer seldom changes as more of the file
/// is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum KindQuestion {
    OnlyDataProperty,
    OnlyObjectProperty,
    ObjectAndDataProperty,
    /// An object or data property by some file, and an annotation property by none.
    OnlyLogicalProperty,
    Datatype,
    Class,
    /// Like `Known`, but as anything other than a datatype.
    KnownAsNoDatatype,
    /// By a frame of this file, or by any other file.
    Known,
}

#[derive(Clone, Copy, Default)]
struct NameKinds {
    declared: EntityKinds,
    used: EntityKinds,
}

/// What has a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labelled {
    Nothing,
    One(Term),
    Several,
}

#[derive(Default)]
pub(super) struct FileKinds {
    by_name: FxHashMap<Term, NameKinds>,
    /// The first answer to each question.
    answers: FxHashMap<(Term, KindQuestion), bool>,
    /// Restrictions on a named filler that were taken to be about objects for want of a sign.
    guesses: Vec<GuessedRestriction>,
    /// Only the labels that a quoted name has asked for.
    labels: FxHashMap<Box<str>, Labelled>,
    has_label_changed: bool,
}

struct GuessedRestriction {
    property: Term,
    filler: Term,
}

impl FileKinds {
    pub fn declare(&mut self, name: Term, kind: EntityKind) {
        self.by_name.entry(name).or_default().declared.insert(kind);
    }

    #[inline]
    pub fn note_use(&mut self, name: Term, kind: EntityKind) {
        self.by_name.entry(name).or_default().used.insert(kind);
    }

    pub fn note_guess(&mut self, property: Term, filler: Term) {
        self.guesses.push(GuessedRestriction { property, filler });
    }

    /// A guess was right if its filler has turned out to be a class.
    pub fn confirm_guesses(&mut self) {
        for GuessedRestriction { property, filler } in std::mem::take(&mut self.guesses) {
            let nothing = &mut |_| EntityKinds::default();
            if self.answer(filler, KindQuestion::Class, nothing)
                && !self.answer(property, KindQuestion::OnlyDataProperty, nothing)
            {
                self.note_use(property, EntityKind::ObjectProperty);
            }
        }
    }

    /// By the frames read so far, so only for what cannot change an axiom.
    pub fn is_declared(&self, name: Term, kind: EntityKind) -> bool {
        self.by_name.get(&name).is_some_and(|it| it.declared.contains(kind))
    }

    pub fn ask(&mut self, name: Term, question: KindQuestion, others: OtherKinds) -> bool {
        if let Some(&answer) = self.answers.get(&(name, question)) {
            return answer;
        }
        let answer = self.answer(name, question, others);
        self.answers.insert((name, question), answer);
        answer
    }

    fn answer(&self, name: Term, question: KindQuestion, others: OtherKinds) -> bool {
        use EntityKind::*;
        let own = self.by_name.get(&name).copied().unwrap_or_default();
        // Of two kinds that exclude each other: as this file declares, else as the others say,
        // else as this file uses the name, else as the values in RDF files suggest.
        let mut which = |kinds: [EntityKind; 2]| {
            let unless_none = |found: [bool; 2]| Some(found).filter(|it| it.contains(&true));
            let within = |set: EntityKinds| unless_none(kinds.map(|kind| set.contains(kind)));
            within(own.declared).unwrap_or_else(|| {
                let others = others(name);
                let is_hinted = |kind| match kind {
                    ObjectProperty => others.has_hint(UsageHint::HasIndividualValues),
                    DataProperty => others.has_hint(UsageHint::HasLiteralValues),
                    _ => false,
                };
                within(others).or(within(own.used)).unwrap_or(kinds.map(is_hinted))
            })
        };
        match question {
            KindQuestion::OnlyDataProperty => {
                which([DataProperty, ObjectProperty]) == [true, false]
            }
            KindQuestion::OnlyObjectProperty => {
                which([ObjectProperty, DataProperty]) == [true, false]
            }
            KindQuestion::ObjectAndDataProperty => {
                which([ObjectProperty, DataProperty]) == [true, true]
            }
            KindQuestion::Datatype => which([Datatype, Class]) == [true, false],
            KindQuestion::Class => which([Class, Datatype]) == [true, false],
            KindQuestion::KnownAsNoDatatype => {
                let kinds = own.declared.union(others(name));
                EntityKind::ALL.iter().any(|&kind| kind != Datatype && kinds.contains(kind))
            }
            KindQuestion::OnlyLogicalProperty => {
                let kinds = own.declared.union(others(name));
                (kinds.contains(ObjectProperty) || kinds.contains(DataProperty))
                    && !kinds.contains(AnnotationProperty)
            }
            KindQuestion::Known => !own.declared.is_empty() || !others(name).is_empty(),
        }
    }

    pub fn ask_label(&mut self, label: &str) -> Labelled {
        *self.labels.entry(label.into()).or_insert(Labelled::Nothing)
    }

    pub fn wants_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    pub fn note_label(&mut self, label: &str, name: Term) {
        let Some(labelled) = self.labels.get_mut(label) else { return };
        *labelled = match *labelled {
            Labelled::Nothing => Labelled::One(name),
            Labelled::One(other) if other != name => Labelled::Several,
            _ => return,
        };
        self.has_label_changed = true;
    }

    pub fn were_answers_right(&self, others: OtherKinds) -> bool {
        let mut answers = self.answers.iter();
        !self.has_label_changed
            && answers.all(|(&(name, question), &it)| self.answer(name, question, others) == it)
    }

    pub fn without_answers(self) -> FileKinds {
        FileKinds { by_name: self.by_name, labels: self.labels, ..FileKinds::default() }
    }

    /// The properties that stand in an axiom which gives no sign of their kind.
    pub fn hints(&self) -> Vec<(Term, UsageHint)> {
        let unsure = self.answers.keys().filter(|it| it.1 == KindQuestion::ObjectAndDataProperty);
        unsure.map(|&(property, _)| (property, UsageHint::IsRestricted)).collect()
    }

    pub fn list(&self) -> Vec<(Term, EntityKind)> {
        let of_name = |(&name, kinds): (&Term, &NameKinds)| {
            let kinds = if kinds.declared.is_empty() { kinds.used } else { kinds.declared };
            EntityKind::ALL
                .into_iter()
                .filter(move |&it| kinds.contains(it))
                .map(move |it| (name, it))
        };
        self.by_name.iter().flat_map(of_name).collect()
    }
}
