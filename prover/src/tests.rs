//! Every call of the library stops on its [`Control`].

use std::time::Duration;

use crate::*;

/// A curve of multiplicity 504, which takes far longer than any timeout here.
const SLOW: &str = "(x + y + z + w)^9 + x^23 + y^24 + z^25 + w^26, \
    (x + 2*y + 3*z + 5*w)^8 + x^20*y + z^19 + w^11*y, (x - y + 7*z - w)^7 + x*y^17 + z^15 + x^12";

type Call<'a> = &'a dyn Fn(&Control) -> Option<Error>;

#[test]
fn a_cancelled_control_stops_every_call() {
    let kuo: Curve = "(y^2 - x^3)^2 - x^7".parse().unwrap();
    let answer = prove(&kuo, &ProveOptions::new(), &Control::new()).unwrap();
    let calls: [(&str, Call); 12] = [
        ("prove", &|control| prove(&kuo, &ProveOptions::new(), control).err()),
        ("singularities", &|control| singularities(&kuo, &SingularitiesOptions::default(), control).err()),
        ("explain", &|control| explain(answer.certificate(), &ExplainOptions::default(), control).err()),
        ("pictures", &|control| pictures(answer.certificate(), &ExplainOptions::default(), control).err()),
        ("branches", &|control| branches(&kuo, None, control).err()),
        ("tropisms", &|control| tropisms(&kuo, control).err()),
        ("initial", &|control| initial(&kuo, None, control).err()),
        ("intersect", &|control| intersect(&kuo, "y", control).err()),
        ("pencil", &|control| pencil(&kuo, "y^2", "x^3", control).err()),
        ("semigroup", &|control| semigroup(&[4, 6, 13], None, control).err()),
        ("sagbi", &|control| sagbi(&["t^4", "t^6 + t^7"], "Q", None, control).err()),
        ("trace", &|control| trace(&kuo, control).err()),
    ];
    for (name, call) in calls {
        let control = Control::new();
        assert_eq!(call(&control), None, "{name}");
        control.cancel();
        assert_eq!(call(&control).map(|error| error.kind()), Some(ErrorKind::Limit), "{name}");
    }
}

#[test]
fn a_timeout_stops_a_call_in_the_middle() {
    let (slow, plane): (Curve, Curve) = (SLOW.parse().unwrap(), "(y^2 - x^3)^2 - x^7 - x^8".parse().unwrap());
    let calls: [Call; 4] = [
        &|control| prove(&slow, &ProveOptions::new().count(true), control).err(),
        &|control| tropisms(&slow, control).err(),
        &|control| trace(&slow, control).err(),
        &|control| branches(&plane, Some(10_000), control).err(),
    ];
    for call in calls {
        let error = call(&Control::new().with_timeout(Duration::from_millis(50))).unwrap();
        assert!(error.to_string().contains("timeout"), "{error}");
    }
}
