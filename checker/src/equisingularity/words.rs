//! A type in words.

use std::collections::{BTreeMap, BTreeSet};

use super::{Cluster, Equisingularity, intersection, intersections};
use crate::report::list;

/// The most groups whose intersection numbers are written out.
const GROUPS: usize = 12;

impl Equisingularity {
    /// One sentence, without its full stop, such as "A tacnode (A3): two smooth branches that meet
    /// with multiplicity 2".
    pub fn sentence(&self) -> String {
        let title = match self.name() {
            _ if self.multiplicity == 1 => "A smooth point".into(),
            Some("A1") => "A node (A1)".into(),
            Some("A2") => "A cusp (A2)".into(),
            Some("A3") => "A tacnode (A3)".into(),
            Some("A4") => "A ramphoid cusp (A4)".into(),
            Some("D4") => "An ordinary triple point (D4)".into(),
            Some(name) if name.starts_with("ordinary") => format!("An {name}"),
            Some(name) => format!("A singularity of type {name}"),
            None => format!("A singular point of multiplicity {}", self.multiplicity),
        };
        format!("{title}: {}", self.summary().unwrap_or_else(|| format!("{} branches", number(self.branches))))
    }

    /// The whole type in one phrase, if all pairs of branches are alike.
    fn summary(&self) -> Option<String> {
        let (contact, parts) = match &self.tree {
            Cluster::Branch(semigroup) => return Some(branches(semigroup, 1)),
            Cluster::Split { contact, parts } => (*contact, parts),
        };
        let (subject, meeting) = match &parts[..] {
            [(Cluster::Branch(each), count)] => (branches(each, *count), intersection(contact, each, each)),
            [(Cluster::Branch(first), 1), (Cluster::Branch(second), 1)] => {
                (format!("{} and {}", branches(first, 1), branches(second, 1)), intersection(contact, first, second))
            }
            _ => return None,
        };
        Some(match (meeting, self.branches) {
            (1, _) => format!("{subject} with different tangents"),
            (_, 2) => format!("{subject} that meet with multiplicity {meeting}"),
            _ => format!("{subject}, any two of which meet with multiplicity {meeting}"),
        })
    }

    /// What the sentence leaves out: a line for each group of equal branches, and for each two groups.
    pub(crate) fn details(&self) -> Vec<String> {
        if self.summary().is_some() {
            return Vec::new();
        }
        let groups = self.tree.groups();
        let group = |(i, &(semigroup, count))| format!("Group {i}: {}.", branches(semigroup, count));
        let mut lines: Vec<_> = (1_usize..).zip(&groups).map(group).collect();
        let Some(listed) = self.list().filter(|_| groups.len() <= GROUPS) else {
            lines.push("The JSON key branch_groups gives their intersection numbers.".into());
            return lines;
        };
        let mut meetings = BTreeMap::<_, BTreeSet<u64>>::new();
        for (first, row) in listed.iter().zip(intersections(&listed)) {
            for (second, meeting) in listed.iter().zip(row) {
                if let Some(meeting) = meeting.filter(|_| first.group <= second.group) {
                    meetings.entry((first.group + 1, second.group + 1)).or_default().insert(meeting);
                }
            }
        }
        for ((i, j), values) in meetings {
            let pair =
                if i == j { format!("Two branches of group {i}") } else { format!("Branches of groups {i} and {j}") };
            lines.push(format!("{pair} meet with multiplicity {}.", list(values, " or ")));
        }
        lines
    }
}

fn branches(semigroup: &[u64], count: u64) -> String {
    let noun = if count == 1 { "branch" } else { "branches" };
    match semigroup {
        [1] => format!("{} smooth {noun}", number(count)),
        _ => format!("{} {noun} with semigroup <{}>", number(count), list(semigroup, ", ")),
    }
}

fn number(n: u64) -> String {
    const WORDS: [&str; 10] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    if n < 10 { WORDS[n as usize].into() } else { n.to_string() }
}
