//! The resolution graphs, read back from their TikZ, against those of Singular's alexpoly.lib.

use std::process::Command;

use serde_json::json;

use crate::support::{corpus, run, unibranch};

/// Each curve of the sample is a product of up to three of these.
const FACTORS: [&str; 9] = [
    "x",
    "y - x^2",
    "y^2 - x^3",
    "x^2 - y^5",
    "y^2 + x^4",
    "y^3 - x^8",
    "(y^2 - x^3)^2 - 4*x^5*y - x^7",
    "(y - x^2)^2 - x^31",
    "(x^2 - 2*y^2)^2 - x^5",
];

/// A divisor, with those beyond it as seen from the first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tree {
    multiplicity: i64,
    self_intersection: i64,
    arrows: i64,
    /// Sorted, so that equal graphs are equal values.
    beyond: Vec<Tree>,
}

/// The integer that follows a mark.
fn after(text: &str, mark: &str) -> Option<i64> {
    let rest = text.split_once(mark)?.1.trim_start();
    rest[..rest.find(|c: char| c != '-' && !c.is_ascii_digit())?].parse().ok()
}

/// The graph from a node on, with its factors and its dotted chains written out.
fn drawn(tikz: &str, node: i64) -> Tree {
    let line = tikz.lines().find(|line| line.starts_with(&format!(r"\node[divisor] (e{node})"))).unwrap();
    let (multiplicity, self_intersection) = (after(line, "{$").unwrap(), after(line, "south) {$").unwrap());
    let mut tree = Tree { multiplicity, self_intersection, arrows: 0, beyond: Vec::new() };
    for line in tikz.lines().filter(|line| line.starts_with(r"\draw") && after(line, "(e") == Some(node)) {
        let (copies, end) = (after(line, r"\times").unwrap_or(1), line.split_once("--").unwrap().1);
        if line.contains("-latex") {
            tree.arrows += copies;
        } else if !end.contains("|-") {
            let mut next = drawn(tikz, after(end, "(e").unwrap());
            let hidden = end.split_once("{$").and_then(|(_, label)| after(label, "[")).unwrap_or(0);
            let step = (next.multiplicity - multiplicity) / (hidden + 1);
            for _ in 0..hidden {
                let multiplicity = next.multiplicity - step;
                next = Tree { multiplicity, self_intersection: -2, arrows: 0, beyond: vec![next] };
            }
            tree.beyond.extend(vec![next; copies as usize]);
        }
    }
    tree.beyond.sort();
    tree
}

fn ours(f: &str) -> Tree {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cert");
    let path = path.to_str().unwrap();
    unibranch(["prove", "--type", "--vars", "x,y", "-e", f, "-o", path]).exits(0);
    drawn(&unibranch(["explain", path, "--format", "latex"]).exits(0).stdout, 0)
}

/// The graph from a row on. A row is a total multiplicity, and then a row of the incidence matrix,
/// whose diagonal is negative at a branch. The total transform meets each divisor in 0.
fn from_matrix(rows: &[Vec<i64>], i: usize, before: Option<usize>) -> Tree {
    let neighbours = (0..rows.len()).filter(|&j| j != i && rows[i][j + 1] != 0);
    let (branches, divisors): (Vec<_>, Vec<_>) = neighbours.partition(|&j| rows[j][j + 1] < 0);
    let (multiplicity, arrows) = (rows[i][0], branches.len() as i64);
    let around = arrows + divisors.iter().map(|&j| rows[j][0]).sum::<i64>();
    let further = divisors.into_iter().filter(|&j| Some(j) != before);
    let mut beyond: Vec<_> = further.map(|j| from_matrix(rows, j, Some(i))).collect();
    beyond.sort();
    Tree { multiplicity, self_intersection: -around / multiplicity, arrows, beyond }
}

fn theirs(f: &str) -> Tree {
    let script = format!(
        r#"LIB "alexpoly.lib"; ring r = 0, (x, y), ds; printlevel = -1;
        list found = totalmultiplicities({f}); intmat G = found[1]; intmat M = found[2];
        for (int i = 1; i <= nrows(G); i++) {{
          "row " + string(sum(intvec(M[i, 1..ncols(M)]))) + "," + string(intvec(G[i, 1..ncols(G)]));
        }}
        quit;"#
    );
    let output = run(Command::new("Singular").args(["-q", "--no-rc"]), script).exits(0).stdout;
    let rows = output.lines().filter_map(|line| line.strip_prefix("row "));
    let rows: Vec<Vec<i64>> = rows.map(|row| row.split(',').map(|n| n.parse().unwrap()).collect()).collect();
    let first = (0..rows.len()).find(|&i| rows[i][i + 1] == 1).unwrap_or_else(|| panic!("{f}: {output}"));
    from_matrix(&rows, first, None)
}

#[test]
fn the_graphs_are_those_of_alexpoly() {
    let product = |set: u32| {
        let chosen = (0..FACTORS.len()).filter(|i| set >> i & 1 == 1);
        chosen.map(|i| format!("({})", FACTORS[i])).collect::<Vec<_>>().join("*")
    };
    // The first two factors alone are smooth.
    let sets =
        (3..1u32 << FACTORS.len()).filter(|set| set.count_ones() <= 2 || (set.count_ones() == 3 && set % 5 == 0));
    let mut curves: Vec<_> = sets.map(product).collect();
    let is_comparable = |row: &&serde_json::Value| {
        let is_singular = row["expect"]["reduced"] == true && row["expect"]["multiplicity"].as_u64() > Some(1);
        is_singular
            && row["field"] == "Q"
            && row["vars"] == json!(["x", "y"])
            && row["at"].is_null()
            && row["ideal"][1].is_null()
    };
    curves.extend(corpus().iter().filter(is_comparable).map(|row| row["ideal"][0].as_str().unwrap().to_owned()));
    for f in curves {
        assert_eq!(ours(&f), theirs(&f), "{f}");
    }
}
