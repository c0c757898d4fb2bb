//! A projective curve at a projective point, as an affine curve in a chart around that point.

use super::draft::Draft;
use super::source::{Fault, Notes, Outcome};
use crate::algebra::{Field, Monomial, Poly, Tower};
use crate::ideal::{Basis, Order, homogenize};
use crate::{Control, Result};

fn is_form(f: &Poly<Tower>) -> bool {
    let degree = f.degree();
    f.monomials().all(|monomial| monomial.degree() == degree)
}

/// Whether the order of variables that nobody declared is the one that everybody would take.
fn is_usual_order(variables: &[String]) -> bool {
    let is_letter = |name: &String, letters: &str| name.len() == 1 && letters.contains(&name.to_ascii_lowercase());
    !variables.iter().any(|name| is_letter(name, "xyz")) || variables.iter().all(|name| is_letter(name, "xyz"))
}

/// Makes the point of a draft affine, if it is projective.
///
/// A point with commas counts as projective if the curve is said to be in a projective `space`, or
/// is one form in three variables, which is no affine curve. The variables are `declared`, or else
/// were put in order here.
pub fn take_chart(draft: &mut Draft, space: bool, declared: bool, notes: &mut Notes, control: &Control) -> Outcome<()> {
    let (k, n, offset) = (draft.ground.tower.clone(), draft.variables.len(), draft.offset());
    let plane = n == 3 && draft.ideal.len() == 1;
    if !draft.point.projective && (draft.point.is_origin(&k) || !space && !plane) {
        return Ok(());
    }
    let coordinates = draft.point.values.clone();
    let fault = |error| Fault::at(offset, error);
    let divided = |chart: usize| -> Result<Vec<_>> {
        let others = coordinates.iter().enumerate().filter(|&(i, _)| i != chart);
        let inverse = k.inverse(&coordinates[chart])?;
        Ok(others.map(|(_, c)| k.mul(c, &inverse)).collect())
    };
    let closure = coordinates.len() > n;
    let at_infinity = closure && k.is_zero(&coordinates[n]);
    let doubtful = !declared && draft.variables.iter().any(|name| name.eq_ignore_ascii_case("z"));
    let mut ideal = match closure && !at_infinity && !doubtful {
        true => Vec::new(),
        false => draft.values(&draft.ideal, &[], control)?,
    };
    let forms = ideal.iter().all(is_form);
    if !closure && !forms && !draft.point.projective && !space {
        return Ok(());
    } else if !closure && !forms {
        let cause = "the point is projective, but the equations are not homogeneous";
        return Err(Fault::new(offset, cause).hint("give an affine point with commas, or one more coordinate"));
    } else if !declared && (!closure && !is_usual_order(&draft.variables) || closure && doubtful && forms) {
        let cause = "it is not clear which coordinate of the projective point belongs to which variable";
        return Err(Fault::new(offset, cause).hint(format!(
            "give the variables in order; `unibranch singularities` has --vars {}",
            draft.variables.join(",")
        )));
    } else if closure && !at_infinity {
        draft.set_point(divided(n).map_err(fault)?);
        return Ok(());
    }
    if closure {
        if ideal.len() > 1 && draft.ground.text == "any" {
            let cause = "the points at infinity of a space curve depend on the characteristic";
            return Err(Fault::new(offset, cause).hint("choose one with --field"));
        } else if ideal.len() > 1 {
            ideal = Basis::new(&k, &Order::degrevlex(n), &ideal, control).map_err(fault)?.into_polynomials();
        }
        ideal = ideal.iter().map(|f| homogenize(&k, f, n)).collect::<Result<_>>().map_err(fault)?;
        let taken = draft.ground.names(&draft.variables);
        let names = ["z", "w", "h"].map(String::from).into_iter().chain((0..).map(|i| format!("h{i}")));
        draft.variables.extend(names.filter(|name| !taken.contains(name)).take(1));
    }
    let one = coordinates.iter().rposition(|c| *c == k.one());
    let chart = one.or(coordinates.iter().rposition(|c| !k.is_zero(c))).expect("the point is not zero");
    let what = if closure { "projective closure" } else { "projective curve" };
    let (all, name) = (draft.variables.join(" : "), draft.variables.remove(chart));
    notes.add(format!("the {what}, with coordinates ({all}), is read in the chart {name} = 1"));
    let without = |m: &Monomial| Monomial::new((0..coordinates.len()).filter(|&i| i != chart).map(|i| m.exponent(i)));
    draft.set_ideal(&Vec::from_iter(ideal.iter().map(|f| f.map_monomials(&k, without))));
    draft.set_point(divided(chart).map_err(fault)?);
    Ok(())
}
