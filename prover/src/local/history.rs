//! How each line of a standard basis came about, and the least of it that a checker must redo.

use unibranch_check::format::{Basis, Rule, Step};

use super::EXACT;

/// The division that gave a line.
pub(super) struct Origin {
    pub rule: Rule,
    /// Each line that divided, with the least weight at which it did.
    pub divisors: Vec<(usize, u64)>,
    /// The rule's lines and then the divisors, each with the least weight of a multiplier.
    pub needs: Vec<(usize, u64)>,
}

/// The origins of the lines that follow the given ones.
pub struct History {
    given: usize,
    origins: Vec<Origin>,
}

impl History {
    pub(super) fn new(given: usize) -> Self {
        Self { given, origins: Vec::new() }
    }

    pub(super) fn push(&mut self, origin: Origin) {
        self.origins.push(origin);
    }

    /// The steps to some lines, each wanted to a precision above its order. Every step has the
    /// least precision that serves, and lines that nothing needs are left out.
    pub fn steps_to(&self, wanted: &[(usize, u64)]) -> Basis {
        let mut precisions = vec![0; self.given + self.origins.len()];
        wanted.iter().for_each(|&(line, precision)| precisions[line] = precision);
        for (number, origin) in self.origins.iter().enumerate().rev() {
            let precision = precisions[self.given + number];
            let (sources, divisors) = origin.needs.split_at(origin.needs.len() - origin.divisors.len());
            let used = divisors.iter().zip(&origin.divisors).filter(|(_, first)| first.1 < precision);
            for &(line, multiplier) in sources.iter().chain(used.map(|(need, _)| need)) {
                let needed = if precision == EXACT { EXACT } else { precision.saturating_sub(multiplier) };
                precisions[line] = precisions[line].max(needed);
            }
        }

        let (mut numbers, mut steps): (Vec<_>, _) = ((0..self.given).collect(), Vec::new());
        for (origin, &precision) in self.origins.iter().zip(&precisions[self.given..]) {
            let used = origin.divisors.iter().filter(|(_, first)| *first < precision);
            let divisors: Vec<_> = used.map(|(line, _)| numbers[*line]).collect();
            match renumber(origin.rule, |line| numbers[line]) {
                _ if precision == 0 => numbers.push(usize::MAX),
                Rule::Reduce(line) if divisors.is_empty() => numbers.push(line),
                rule => {
                    numbers.push(self.given + steps.len());
                    steps.push(Step { rule, divisors, precision });
                }
            }
        }
        let precision = precisions.iter().copied().max().unwrap_or(0);
        Basis { precision, steps, lines: wanted.iter().map(|(line, _)| numbers[*line]).collect() }
    }
}

/// The same rule on lines with other numbers.
pub fn renumber(rule: Rule, number: impl Fn(usize) -> usize) -> Rule {
    match rule {
        Rule::Reduce(i) => Rule::Reduce(number(i)),
        Rule::Pair(i, j) => Rule::Pair(number(i), number(j)),
        Rule::Expand(i) => Rule::Expand(number(i)),
    }
}
