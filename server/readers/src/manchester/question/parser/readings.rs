//! Tries the readings of a stretch of text, one for each kind that its names may have.

use std::cmp::Reverse;

use super::{Progress, QuestionParser, ReadName, Step, Stop};

struct Reading<T> {
    result: Step<T>,
    progress: Progress,
    names: Vec<ReadName>,
}

/// From the best to the worst.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Sound {
        reach: Reverse<usize>,
        doubt: usize,
    },
    /// Names are mistyped more often than keywords are typed by accident.
    Faulty {
        keywords: Reverse<usize>,
        faults: usize,
        reach: Reverse<usize>,
    },
    NotStarted,
}

impl<T> Reading<T> {
    fn rank(&self, before: Progress) -> Rank {
        let Progress { position, keywords, unknown_names, doubt } = self.progress;
        let reach = Reverse(position);
        match unknown_names - before.unknown_names + usize::from(self.result.is_err()) {
            0 => Rank::Sound { reach, doubt },
            _ if position == before.position => Rank::NotStarted,
            faults => Rank::Faulty { keywords: Reverse(keywords), faults, reach },
        }
    }

    /// A name that means something else in an equally good reading is ambiguous.
    fn add_meanings(&mut self, rival: Reading<T>) {
        for (own, other) in self.names.iter_mut().zip(rival.names) {
            if let (Some(meaning), Some(more)) = (&mut own.meaning, other.meaning)
                && own.span == other.span
            {
                meaning.entities.extend(more.entities);
                meaning.entities.sort_unstable();
                meaning.entities.dedup();
            }
        }
    }
}

impl QuestionParser<'_> {
    /// Reads in each of the `ways`, and goes on from the best reading. Where ways nest, only one of
    /// them may recurse, or the time would be exponential.
    pub(super) fn best_of<Way, T>(
        &mut self,
        ways: impl IntoIterator<Item = Way>,
        read: impl Fn(&mut Self, Way) -> Step<T>,
    ) -> Step<T> {
        let (before, earlier_names) = (self.progress, self.read_names.len());
        let mut best: Option<Reading<T>> = None;
        for way in ways {
            let result = read(self, way);
            let progress = std::mem::replace(&mut self.progress, before);
            let names = self.read_names.split_off(earlier_names);
            let reading = Reading { result, progress, names };
            match (&mut best, reading.rank(before)) {
                (Some(best), rank @ Rank::Sound { .. }) if best.rank(before) == rank => {
                    best.add_meanings(reading);
                }
                (Some(best), rank) if best.rank(before) <= rank => {}
                _ => best = Some(reading),
            }
        }
        let best = best.ok_or(Stop::Unexpected)?;
        self.progress = best.progress;
        self.read_names.extend(best.names);
        best.result
    }
}
