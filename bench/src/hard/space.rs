//! Curves in many variables. Each is written in some coordinates, which are texts in x1, x2, ...

use std::collections::{BTreeMap, BTreeSet};

use num_integer::Integer;

use crate::Result;
use crate::curve::{Answer, Row};
use crate::random::Random;

fn variables(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// Linear forms with determinant 1, which are coordinates in every characteristic.
fn linear_forms(count: usize, random: &mut Random) -> Vec<String> {
    let mut rows: Vec<Vec<i64>> = (0..count).map(|i| (0..count).map(|j| i64::from(i == j)).collect()).collect();
    for i in (0..count).cycle().take(3 * count) {
        let (other, sign) = (rows[(i + 1 + random.below(count - 1)) % count].clone(), [-1, 1][random.below(2)]);
        rows[i].iter_mut().zip(other).for_each(|(c, d)| *c += sign * d);
    }
    let form = |row: &Vec<i64>| {
        let terms = row.iter().zip(1..).filter(|(c, _)| **c != 0).map(|(c, i)| format!("{c:+}*x{i}"));
        String::from_iter(terms).trim_start_matches('+').to_string()
    };
    rows.iter().map(form).collect()
}

/// Such forms, each with a quadratic term. They are coordinates at the origin only.
fn bent_forms(count: usize, random: &mut Random) -> Vec<String> {
    let forms = linear_forms(count, random).into_iter();
    forms.map(|form| format!("{form}+x{}*x{}", 1 + random.below(count), 1 + random.below(count))).collect()
}

/// A cusp in the first two coordinates, on the surface where the others vanish.
pub fn embedded(p: u64, count: usize, random: &mut Random) -> Row {
    let forms = bent_forms(count, random);
    let ideal = [&[format!("({})^2-({})^3", forms[0], forms[1])], &forms[2..]].concat();
    Row::new(p, variables(count), ideal, &Answer::of_branch(&[2, 3], 1))
}

/// The products of any two coordinates.
pub fn axes(p: u64, count: usize, random: &mut Random) -> Row {
    let (forms, n) = (linear_forms(count, random), count as u64);
    let pairs = (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j)));
    let ideal = pairs.map(|(i, j)| format!("({})*({})", forms[i], forms[j])).collect();
    Row::new(p, variables(count), ideal, &Answer { branches: n, delta: n - 1, multiplicity: n, semigroup: None })
}

/// The monomial curve with the orders 2^i·3^j of one degree i + j, which is a complete intersection.
pub fn chain(p: u64, count: u32) -> Row {
    let orders: Vec<_> = (0..count).map(|j| 3u64.pow(j) << (count - 1 - j)).collect();
    let ideal = (1..count).map(|i| format!("x{}^2-x{i}^3", i + 1)).collect();
    Row::new(p, variables(count as usize), ideal, &MonomialCurve::new(&orders).answer)
}

/// A monomial curve with random orders, all below twice the least.
pub fn monomial(p: u64, count: usize, moved: bool, random: &mut Random) -> Row {
    let least = 5 * count + 1;
    let orders = loop {
        let others = (1..count).map(|_| least + 1 + random.below(least - 1));
        let orders = BTreeSet::from_iter(others.chain([least]).map(|order| order as u64));
        if orders.len() == count && are_coprime(&orders) {
            break Vec::from_iter(orders);
        }
    };
    let curve = MonomialCurve::new(&orders);
    let coordinates = if moved { linear_forms(count, random) } else { variables(count) };
    Row::new(p, variables(count), curve.equations(&coordinates), &curve.answer)
}

/// The first equation has the least weight, so the others and its square do not generate it.
pub fn thick(p: u64, orders: &[u64], random: &mut Random) -> Result<Row> {
    if orders.len() < 2 || !orders.is_sorted_by(|a, b| a < b) || !are_coprime(orders) {
        return Err("there must be several orders, ascending and with no common factor".into());
    }
    let curve = MonomialCurve::new(orders);
    let mut ideal = curve.equations(&bent_forms(orders.len(), random));
    ideal[0] = format!("({})^2", ideal[0]);
    let mut row = Row::new(p, variables(orders.len()), ideal, &curve.answer);
    row.expect["reduced"] = false.into();
    Ok(row)
}

fn are_coprime<'a>(orders: impl IntoIterator<Item = &'a u64>) -> bool {
    orders.into_iter().fold(0, |gcd, order| order.gcd(&gcd)) == 1
}

/// The curve whose coordinates are powers of t, with ascending and coprime orders.
struct MonomialCurve {
    /// The exponents of the two terms of each binomial of a Gröbner basis, by ascending weight.
    binomials: Vec<[Vec<u64>; 2]>,
    answer: Answer,
}

impl MonomialCurve {
    /// Walks through the monomials without the first coordinate, by ascending weight. The first in
    /// each class modulo the least order is standard, and a later one is that times a power of the
    /// first coordinate.
    fn new(orders: &[u64]) -> Self {
        let (mut standard, mut binomials) = (BTreeMap::<u64, (u64, Vec<u64>)>::new(), Vec::<[Vec<u64>; 2]>::new());
        let mut queue = BTreeSet::from([(0, vec![0; orders.len()])]);
        while let Some((weight, monomial)) = queue.pop_first() {
            if binomials.iter().any(|[lead, _]| lead.iter().zip(&monomial).all(|(a, b)| a <= b)) {
                continue;
            }
            if let Some((least, first)) = standard.get(&(weight % orders[0])) {
                binomials.push([monomial, [&[(weight - least) / orders[0]], &first[1..]].concat()]);
                continue;
            }
            for (i, order) in orders.iter().enumerate().skip(1) {
                let mut multiple = monomial.clone();
                multiple[i] += 1;
                queue.insert((weight + order, multiple));
            }
            standard.insert(weight % orders[0], (weight, monomial));
        }
        let gaps = standard.values().map(|(weight, _)| weight / orders[0]).sum();
        Self { binomials, answer: Answer::of_branch(orders, gaps) }
    }

    fn equations(&self, coordinates: &[String]) -> Vec<String> {
        let product = |exponents: &Vec<u64>| {
            let factors = coordinates.iter().zip(exponents).filter(|(_, e)| **e > 0);
            Vec::from_iter(factors.map(|(x, e)| format!("({x})^{e}"))).join("*")
        };
        self.binomials.iter().map(|terms| terms.each_ref().map(product).join("-")).collect()
    }
}
