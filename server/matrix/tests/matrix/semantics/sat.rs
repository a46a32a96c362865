//! A tiny DPLL procedure over forbidden conjunctions.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proposition {
    Known(bool),
    Unknown(Assignment),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Assignment {
    variable: usize,
    value: bool,
}

impl Assignment {
    fn opposite(self) -> Assignment {
        Assignment { value: !self.value, ..self }
    }
}

impl Proposition {
    /// The proposition that this one has the `value`.
    pub fn is(self, value: bool) -> Proposition {
        match self {
            _ if value => self,
            Proposition::Known(known) => Proposition::Known(!known),
            Proposition::Unknown(assignment) => Proposition::Unknown(assignment.opposite()),
        }
    }
}

#[derive(Default)]
pub struct Formula {
    variables: usize,
    forbidden: Vec<Vec<Assignment>>,
}

impl Formula {
    pub fn variable(&mut self) -> Proposition {
        self.variables += 1;
        Proposition::Unknown(Assignment { variable: self.variables - 1, value: true })
    }

    pub fn forbid(&mut self, conjunction: &[Proposition]) {
        if !conjunction.contains(&Proposition::Known(false)) {
            let unknown = conjunction.iter().filter_map(|&it| match it {
                Proposition::Unknown(assignment) => Some(assignment),
                Proposition::Known(_) => None,
            });
            self.forbidden.push(unknown.collect());
        }
    }

    /// The proposition that the number of true `inputs` passes the test, by its truth table.
    pub fn count(&mut self, inputs: &[Proposition], test: impl Fn(u64) -> bool) -> Proposition {
        let known = inputs.iter().filter(|&&it| it == Proposition::Known(true)).count() as u64;
        let unknown: Vec<_> =
            inputs.iter().filter(|it| matches!(it, Proposition::Unknown(_))).collect();
        if (known..=known + unknown.len() as u64).all(|count| test(count) == test(known)) {
            return Proposition::Known(test(known));
        }
        let result = self.variable();
        for row in 0..1_u32 << unknown.len() {
            let inputs = unknown.iter().enumerate().map(|(at, it)| it.is(row >> at & 1 == 1));
            let wrong = result.is(!test(known + u64::from(row.count_ones())));
            self.forbid(&inputs.chain([wrong]).collect::<Vec<_>>());
        }
        result
    }

    pub fn is_satisfiable(&self) -> bool {
        can_avoid(self.forbidden.clone())
    }
}

fn can_avoid(mut forbidden: Vec<Vec<Assignment>>) -> bool {
    loop {
        let Some(shortest) = forbidden.iter().min_by_key(|it| it.len()) else { return true };
        let Some(&first) = shortest.first() else { return false };
        let avoiding = assume(&forbidden, first.opposite());
        // If that shortens no conjunction, or there is no choice, the other value cannot do better.
        let is_pure = !forbidden.iter().any(|it| it.contains(&first.opposite()));
        if is_pure || shortest.len() == 1 {
            forbidden = avoiding;
        } else if can_avoid(avoiding) {
            return true;
        } else {
            forbidden = assume(&forbidden, first);
        }
    }
}

fn assume(forbidden: &[Vec<Assignment>], assumed: Assignment) -> Vec<Vec<Assignment>> {
    let possible = forbidden.iter().filter(|it| !it.contains(&assumed.opposite()));
    possible.map(|it| it.iter().copied().filter(|&other| other != assumed).collect()).collect()
}
