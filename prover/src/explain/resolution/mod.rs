//! The dual graph of the minimal embedded resolution of a plane curve, from its type alone.
//!
//! The resolution is a tower of toric modifications. Each starts at a point of one divisor, or at
//! the origin, and adds a chain of divisors: the rays (a, b) of the coarsest regular fan that has
//! every slope b/a at which branches leave the chain. The contact of two branches is their
//! intersection number over their multiplicities. On a chain, the slope is the contact gained since
//! its start, times the square of the multiplicity that the branches have used up by then.
//!
//! A run of (−2)-curves lies on a straight line in the fan, and is counted instead of listed. So the
//! cost grows with the logarithm of the number of divisors.

#[cfg(test)]
mod tests;

use dashu::rational::RBig;
use num_integer::Integer;
use unibranch_check::Cluster;

/// A type with more levels of contact would not fit on a page.
const LEVELS: usize = 64;

/// An exceptional divisor, with all that lies beyond it as seen from the first.
#[derive(Clone, Debug, PartialEq)]
pub struct Divisor {
    /// The order of the curve's equation along it.
    pub multiplicity: i128,
    pub self_intersection: i128,
    /// The branches that meet it.
    pub arrows: u64,
    pub links: Vec<Link>,
}

/// The way to a further divisor.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// The divisors on the way. Each has the self-intersection −2 and no arrow, so their
    /// multiplicities and those of the two ends are in arithmetic progression.
    pub between: i128,
    /// How often the link occurs, with all beyond it.
    pub copies: u64,
    pub to: Divisor,
}

/// The first divisor, and with it the graph; none for a smooth curve, and for too many levels.
pub fn dual_graph(tree: &Cluster) -> Option<Divisor> {
    let origin = Start { contact: RBig::ZERO, index: 1, multiplicity: 0 };
    Some(is_within(tree, LEVELS).then(|| chain(tree, &origin))??.0.to)
}

fn is_within(tree: &Cluster, levels: usize) -> bool {
    match tree {
        Cluster::Branch(_) => true,
        Cluster::Split { parts, .. } => levels > 0 && parts.iter().all(|(part, _)| is_within(part, levels - 1)),
        _ => false,
    }
}

fn fraction((numerator, denominator): (u64, u64)) -> RBig {
    RBig::from_parts(numerator.into(), denominator.into())
}

fn total_multiplicity(tree: &Cluster) -> u64 {
    match tree {
        Cluster::Branch(generators) => generators[0],
        Cluster::Split { parts, .. } => parts.iter().map(|(part, copies)| copies * total_multiplicity(part)).sum(),
        _ => 0,
    }
}

/// The contacts of the first branch with its approximate roots, ascending. Up to the contact of the
/// tree, they are the same for all its branches.
fn characteristic_contacts(tree: &Cluster) -> Vec<RBig> {
    match tree {
        Cluster::Branch(generators) => {
            let (m, mut gcd) = (generators[0], generators[0]);
            let with_root = |generator: &u64| {
                let root_multiplicity = m / gcd;
                gcd = gcd.gcd(generator);
                fraction((*generator, m)) / RBig::from(root_multiplicity)
            };
            generators[1..].iter().map(with_root).collect()
        }
        Cluster::Split { parts, .. } => characteristic_contacts(&parts[0].0),
        _ => Vec::new(),
    }
}

impl Divisor {
    /// The number of divisors, from this one on.
    pub fn count(&self) -> i128 {
        1 + self.links.iter().map(|link| i128::from(link.copies) * (link.between + link.to.count())).sum::<i128>()
    }
}

/// The divisor at which a chain starts.
struct Start {
    contact: RBig,
    /// The multiplicity of a curve that meets the divisor transversally at a general point.
    index: i128,
    multiplicity: i128,
}

type Ray = (i128, i128);

/// A ray that the fan must have, and the branches that leave the chain on its divisor.
struct Stop<'a> {
    ray: Ray,
    contact: RBig,
    leaving: Vec<(&'a Cluster, u64)>,
}

fn determinant(u: Ray, v: Ray) -> i128 {
    u.0 * v.1 - u.1 * v.0
}

/// The stops of the branches through one point of a divisor, by ascending slope, and whether one
/// more branch goes on along the whole chain.
fn stops<'a>(tree: &'a Cluster, start: &Start) -> (Vec<Stop<'a>>, bool) {
    let next_characteristic = |tree: &Cluster| {
        let mut contacts = characteristic_contacts(tree).into_iter();
        contacts.find(|contact| *contact > start.contact)
    };
    let ray = |contact: &RBig| {
        let (b, a) = ((contact - &start.contact) * RBig::from(start.index * start.index)).into_parts();
        let fits = "a slope is at most an intersection number";
        (i128::try_from(a).expect(fits), i128::try_from(b).expect(fits))
    };
    let (mut stops, mut staying) = (Vec::new(), Some(tree));
    while let Some(tree) = staying {
        let (contact, mut leaving) = match (tree, next_characteristic(tree)) {
            (Cluster::Split { contact, parts }, next)
                if next.as_ref().is_none_or(|next| fraction(*contact) <= *next) =>
            {
                (fraction(*contact), parts.iter().map(|(part, copies)| (part, *copies)).collect())
            }
            (_, Some(contact)) => (contact, vec![(tree, 1)]),
            (_, None) => return (stops, true),
        };
        // At a slope that is no integer, only the branches for which it is characteristic leave.
        let ray = ray(&contact);
        let stays = |(part, _): &(&Cluster, u64)| ray.0 > 1 && next_characteristic(part).as_ref() != Some(&contact);
        staying = leaving.iter().position(stays).map(|i| leaving.remove(i).0);
        stops.push(Stop { ray, contact, leaving });
    }
    (stops, false)
}

/// The corners of the regular fan from the ray (1, 0) through these rays. Each comes with the step
/// between the rays that lead to it, and the number of those steps.
fn corners(rays: impl IntoIterator<Item = Ray>) -> Vec<(Ray, Ray, i128)> {
    let (mut corners, mut u) = (Vec::new(), (1, 0));
    for v in rays {
        while let gap @ 1.. = determinant(u, v) {
            // Of the rays that span a regular cone with u, the first that is not beyond v.
            let bezout = u.0.extended_gcd(&u.1);
            let any = (-bezout.y, bezout.x);
            let times = determinant(any, v).div_euclid(gap);
            let step = (any.0 - (times + 1) * u.0, any.1 - (times + 1) * u.1);
            let steps = gap / -determinant(step, v);
            u = (u.0 + steps * step.0, u.1 + steps * step.1);
            corners.push((u, step, steps));
        }
    }
    corners
}

/// The chain of the branches through one point of a divisor, and how often that divisor is blown up
/// for it. There is none for one branch that is smooth and transversal there.
fn chain(tree: &Cluster, start: &Start) -> Option<(Link, i128)> {
    let (stops, has_last_branch) = stops(tree, start);
    let (a, b) = stops.last()?.ray;
    let first = (start.multiplicity == 0).then_some((1, 1));
    let last = (1, Integer::div_ceil(&b, &a));
    let corners = corners(first.into_iter().chain(stops.iter().map(|stop| stop.ray)).chain([last]));

    let multiplicity = |ray: Ray| {
        let of_stop = |&Stop { ray: (a, b), ref leaving, .. }: &Stop| {
            let total: u64 = leaving.iter().map(|(part, copies)| copies * total_multiplicity(part)).sum();
            i128::from(total) / (start.index * a) * (ray.0 * b).min(ray.1 * a)
        };
        let of_last_branch = if has_last_branch { ray.1 } else { 0 };
        ray.0 * start.multiplicity + stops.iter().map(of_stop).sum::<i128>() + of_last_branch
    };
    let (mut link, mut after) = (None, (0, 1));
    for &(ray, step, steps) in corners.iter().rev() {
        let before = (ray.0 - step.0, ray.1 - step.1);
        let mut divisor = Divisor {
            multiplicity: multiplicity(ray),
            self_intersection: -determinant(before, after),
            arrows: u64::from(has_last_branch && ray == last),
            links: Vec::from_iter(link),
        };
        if let Some(stop) = stops.iter().find(|stop| stop.ray == ray) {
            attach(&mut divisor, stop, start.index);
        }
        link = Some(Link { between: steps - 1, copies: 1, to: divisor });
        after = (ray.0 - (steps - 1) * step.0, ray.1 - (steps - 1) * step.1);
    }
    Some((link?, after.0))
}

/// Adds to a divisor the branches that leave the chain on it, each part at a point of its own.
fn attach(divisor: &mut Divisor, stop: &Stop, index: i128) {
    let start = Start { contact: stop.contact.clone(), index: index * stop.ray.0, multiplicity: divisor.multiplicity };
    for &(part, copies) in &stop.leaving {
        match chain(part, &start) {
            Some((link, blow_ups)) => {
                divisor.self_intersection -= i128::from(copies) * blow_ups;
                divisor.links.push(Link { copies, ..link });
            }
            None => divisor.arrows += copies,
        }
    }
}
