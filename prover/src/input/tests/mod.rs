//! Tests of reading: tables of spellings, encodings, limits, and fuzzing.

mod fuzz;
mod limits;

use unibranch_check::format::{Argument, Certificate, Polygon, Proof, VERSION};
use unibranch_check::{Options, Statement};

use crate::algebra::{Field, Tower};
use crate::{Control, Curve, ReadOptions};

const TABLES: [&str; 3] = [include_str!("spellings.txt"), include_str!("meanings.txt"), include_str!("released.txt")];

/// A case of one of the tables.
#[derive(Default)]
struct Spelling {
    text: String,
    options: ReadOptions,
    note: &'static str,
    outcome: &'static str,
}

fn spellings() -> Vec<Spelling> {
    let (mut all, mut case) = (Vec::new(), Spelling::default());
    for line in TABLES.into_iter().flat_map(str::lines) {
        match line.split_once(' ').unwrap_or_default() {
            ("@", _) => {}
            ("@field", value) => case.options.field = Some(value.into()),
            ("@vars", value) => case.options.vars = Some(value.into()),
            ("@at", value) => case.options.at = Some(value.into()),
            ("@pick", value) => case.options.pick = Some(value.into()),
            _ if line == "@shown" => case.options.shown = true,
            ("@note", value) => case.note = value,
            ("@reads" | "@fails", _) => all.push(Spelling { outcome: line, ..std::mem::take(&mut case) }),
            _ if line.is_empty() && case.text.is_empty() => {}
            _ => case.text.extend([line, "\n"]),
        }
    }
    all
}

fn summary(curve: &Curve) -> String {
    let lists = [curve.variables(), curve.point(), curve.ideal()];
    let lists = lists.iter().filter(|list| !list.is_empty()).map(|list| list.join(", "));
    format!("@reads {} | {}", curve.field(), lists.collect::<Vec<_>>().join(" | "))
}

/// Requires that both programs read the strict form of a curve as that curve.
fn assert_reads_back(curve: &Curve) {
    let text = curve.to_string();
    let again: Curve = text.parse().unwrap_or_else(|error| panic!("{text}{error}"));
    assert_eq!((again.to_string(), &again.generators), (text.clone(), &curve.generators));

    // The checker compares the statement with our expansion, moved back from the origin.
    let statement: Statement = text.parse().unwrap_or_else(|error| panic!("{text}{error}"));
    let moved = |(i, name): (usize, &String)| match curve.point().get(i) {
        Some(coordinate) => format!("({name} - ({coordinate}))"),
        None => name.clone(),
    };
    let names: Vec<_> = curve.variables().iter().enumerate().map(moved).collect();
    let expanded = curve.generators.iter().map(|f| f.to_text(&curve.field, &names));
    let expanded = Statement { ideal: expanded.chain(["0 + 0".into()]).collect(), ..statement.clone() };
    let argument = Argument::Polygons(Polygon { width: 0, height: 0, roots: Vec::new() });
    let (proof, primes, not_covered) = (Proof { radical: None, argument }, Vec::new(), Vec::new());
    let bytes = Certificate { unibranch: VERSION, statement, proof, primes, not_covered }.encode();
    let refusal = unibranch_check::check(&bytes, &Options::new().against(expanded)).err();
    let refusal = refusal.expect("the certificate has no proof").to_string();
    assert!(!refusal.starts_with("format"), "{refusal}");
    assert!(!refusal.starts_with("against") || refusal.contains("limit"), "{text}{refusal}");
}

#[test]
fn spellings_read_as_the_table_says() {
    let mut failures = Vec::new();
    for Spelling { text, options, note, outcome } in spellings() {
        let (right, got) = match Curve::read(text.as_bytes(), &options) {
            Ok(curve) => {
                assert_reads_back(&curve);
                let notes = curve.notes().join("\n");
                (summary(&curve) == outcome && notes.contains(note), format!("{}\n{notes}", summary(&curve)))
            }
            Err(error) => {
                let part = outcome.strip_prefix(&format!("@fails {} ", error.exit_code()));
                (part.is_some_and(|part| error.to_string().contains(part)), error.to_string())
            }
        };
        if !right {
            failures.push(format!("{text}expected {outcome}\nbut got  {got}\n"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_curve_among_words_that_are_not_understood_is_only_shown() {
    let cases = Vec::from_iter(spellings().into_iter().filter(|case| case.options.shown));
    assert!(!cases.is_empty());
    for Spelling { text, options, .. } in cases {
        let shown = Curve::read(text.as_bytes(), &options).unwrap();
        assert!(shown.notes().join("\n").contains("other commands refuse this text"), "{text}");
        let refusal = Curve::read(text.as_bytes(), &options.shown(false)).expect_err(&text);
        assert!(refusal.to_string().contains("`unibranch format` skips such words"), "{text}{refusal}");
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let units = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for case in spellings().iter().filter(|case| case.outcome.starts_with("@reads")) {
        let [windows, old_mac] = ["\r\n", "\r"].map(|end| case.text.replace('\n', end));
        let marked = format!("\u{feff}{windows}");
        let variants: [Vec<u8>; 5] = [
            units(&marked, u16::to_le_bytes),
            units(&marked, u16::to_be_bytes),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.into_bytes(),
            old_mac.into_bytes(),
        ];
        for bytes in variants {
            assert_eq!(summary(&Curve::read(&bytes, &case.options).unwrap()), case.outcome);
        }
    }
}

#[test]
fn text_without_a_mark_is_decoded_too() {
    let read = |bytes: &[u8]| Curve::read(bytes, &ReadOptions::new());
    let legacy = read(b"# caf\xe9\ny\xb2 \x96 x\xb3").unwrap();
    assert_eq!(legacy.ideal(), ["y^2 - x^3"]);
    assert!(legacy.notes()[0].contains("Windows-1252"));
    assert_eq!(read(b"y\0-\0x\0").unwrap().ideal(), ["y - x"]);
    assert!(read(b"\xff\xfey\0-").unwrap_err().to_string().contains("UTF-16"));
}

#[test]
fn fields_have_their_usual_names() {
    let table = [
        ("Q", r"Q;QQ;q;0;Rationals();RationalField();ℚ;\mathbb{Q};ZZ;C;CC;QQbar;char 0"),
        ("GF(5)", r"GF(5);gf(5);GF5;GF 5;GF[5];F_5;F5;F_{5};FF(5);\mathbb{F}_5;𝔽₅;5;ZZ/5;Z/5Z;ZZ/(5)"),
        ("GF(5)", r"Z_5;Zmod(5);Integers(5);FiniteField(5);char 5;mod 5;\mathbb{Z}/5\mathbb{Z};GF(5^1)"),
        ("GF(18446744073709551557)", "GF(18446744073709551557);GF(2^64 - 59)"),
        ("GF(3)[a]/(a^2 - a - 1)", "GF(9);GF(3^2);GF(3,2);F_9;F_{3^2};GF(9, 'a');(9, a)"),
        ("Q[i]/(i^2 + 1)", "Q(i);Q[i];QQ[i]/(i^2+1);Q[i]/<i²+1>;QuadraticField(-1, 'i')"),
        ("Q[sqrt_2]/(sqrt_2^2 - 2)", r"Q(sqrt(2));\mathbb{Q}(\sqrt{2});ℚ(√2)"),
        ("GF(2)[t]/(t^2 + t + 1)", "GF(2)[t]/(t^2+t+1);F_2[t]/(t2+t+1);ZZ/2[t]/(t^2+t+1)"),
        ("GF(2)", "GF(2^100)"),
        ("any", "any;ANY"),
    ];
    let read = |name: &str| Curve::read(b"x", &ReadOptions::new().field(name));
    for (strict, names) in table {
        for name in names.split(';') {
            assert_eq!(read(name).unwrap_or_else(|error| panic!("{error}")).field(), strict, "{name}");
        }
    }
    let refused = "GF(6);GF(1);GF(0);Z/9;9;GF(3215031751);GF(2^64 + 13);Q(t);Q[a]/(3);any[a]/(a);k;GF(p);";
    for name in refused.split(';') {
        assert_eq!(read(name).map(|curve| summary(&curve)).unwrap_err().exit_code(), 2, "{name}");
    }
}

/// The values are those of Singular's tables.
#[test]
fn conway_polynomials_are_the_standard_ones() {
    for (p, n, modulus) in [
        (2, 6, "a^6 + a^4 + a^3 + a + 1"),
        (2, 8, "a^8 + a^4 + a^3 + a^2 + 1"),
        (2, 12, "a^12 + a^7 + a^6 + a^5 + a^3 + a + 1"),
        (3, 4, "a^4 - a^3 - 1"),
        (5, 3, "a^3 - 2*a - 2"),
        (7, 2, "a^2 - a + 3"),
    ] {
        let k = Tower::of_characteristic(p);
        assert_eq!(super::field::moduli::conway(&k, n).unwrap().to_text(&k, "a"), modulus);
    }
}

#[test]
fn an_error_shows_the_place_in_the_text_as_typed() {
    let error = "sage: R.<x,y> = QQ[]\nsage: f = y² − t³".parse::<Curve>().unwrap_err();
    let expected = "line 2, column 16: unknown name `t`\n  sage: f = y² − t³\n                 ^\n\
                    hint: the names in use are x, y";
    assert_eq!(error.to_string(), expected);
    assert!(!"y - \x1b[2Jx".parse::<Curve>().unwrap_err().to_string().contains('\x1b'));
}

#[test]
fn a_question_about_the_whole_curve_has_no_point() {
    let options = ReadOptions::new().whole_curve(true);
    for text in [
        "P.<x,y,z> = ProjectiveSpace(QQ, 2); C = Curve(y^2*z - x^3); C.multiplicity(P(0,0,1)); C.tangents(P(0,1,0))",
        "What is the genus of $y^2z - x^3$, and is it smooth at infinity?",
        "field Q\nvars x, y, z\nat 0, 0, 1\nideal y^2*z - x^3",
    ] {
        assert_eq!(summary(&Curve::read(text.as_bytes(), &options).unwrap()), "@reads Q | x, y, z | y^2*z - x^3");
    }
}

#[test]
fn reading_stops_on_its_control() {
    for text in ["x = t^300 + t^299 + t, y = t^401 + 3*t^400 + t^2, z = t^350 + t^7", "(x + y + 1)^120"] {
        let control = Control::new().with_timeout(std::time::Duration::from_millis(20));
        let error = Curve::read_with(text.as_bytes(), &ReadOptions::new(), &control).map(drop).unwrap_err();
        assert!(error.to_string().starts_with("the timeout"), "{error}");
    }
}

#[test]
fn the_point_is_moved_to_the_origin() {
    let curve = Curve::read(b"y^2 - x^3", &ReadOptions::new().at("1, -1").field("GF(7)")).unwrap();
    assert_eq!(curve.field.characteristic(), 7);
    assert_eq!(curve.generators[0].to_text(&curve.field, &["x", "y"]), "-x^3 - 3*x^2 - 3*x + y^2 - 2*y");
    let sparse = Curve::read(b"y - x^4096 - 1", &ReadOptions::new().at("1, 0").field("GF(2)")).unwrap();
    assert_eq!(sparse.generators[0].to_text(&sparse.field, &["x", "y"]), "x^4096 + y");
}

#[test]
fn a_name_reads_as_its_value_in_parentheses() {
    let polynomials = ["x^3 + x^2", "-x^3", "2x^3 - y", "x^3*y", "x^3/2", "(x + y)^3"];
    let with_polynomial = [
        "y^2 = #",
        "y^2 == #",
        "Eq(y**2, #)",
        "0 = # + y",
        "y^2 = -#",
        "y^2 - #",
        "y*#",
        "y - #^2",
        "y - #/3",
        "y^2 = 2*#",
        "[y^2 == #, z == #]",
    ];
    let numbers = ["1 + 2", "2*3", "5 - 2", "2^2"];
    let with_number =
        ["y^2 - x^#", "y^2 - x^3/#", "y^2 - Rational(1, #)*x^3", "y^2 - Rational(#, 7)*x^3", "y^2 - x = #"];
    let generators = |text: String| text.parse::<Curve>().unwrap_or_else(|error| panic!("{text}\n{error}")).generators;
    for (values, templates) in [(&polynomials[..], &with_polynomial[..]), (&numbers, &with_number)] {
        for (value, template) in values.iter().flat_map(|value| templates.iter().map(move |t| (value, t))) {
            let expected = generators(template.replace('#', &format!("({value})")));
            for (definitions, name) in [("h = #", "h"), ("g = #; h = g", "h"), ("h(x, y) = #", "h(x, y)")] {
                let text = format!("{}; {}", definitions.replace('#', value), template.replace('#', name));
                assert_eq!(generators(text.clone()), expected, "{text}");
            }
        }
    }
}
