//! The encoding: one version, and one canonical form.

use unibranch_check::format::Certificate;
use unibranch_check::{Options, check};

use crate::rules::{cusp, kuo_in_all};

fn reason(bytes: &[u8]) -> String {
    check(bytes, &Options::new()).unwrap_err().to_string()
}

/// The cusp's certificate, with the first `old` replaced.
fn edited(old: &[u8], new: &[u8]) -> Vec<u8> {
    let bytes = cusp().certificate.encode();
    let start = bytes.windows(old.len()).position(|window| window == old).expect("the bytes occur");
    [&bytes[..start], new, &bytes[start + old.len()..]].concat()
}

#[test]
fn decoding_undoes_encoding() {
    let certificate = kuo_in_all().certificate;
    assert_eq!(Certificate::decode(&certificate.encode()), Ok(certificate));
}

#[test]
fn a_truncated_file_is_rejected() {
    let bytes = cusp().certificate.encode();
    for length in 0..bytes.len() {
        assert_eq!(reason(&bytes[..length]), "format: the file ends too early", "{length}");
    }
}

#[test]
fn another_version_is_named_whatever_else_the_file_holds() {
    assert_eq!(
        reason(&edited(b"unibranch\x01", b"unibranch\x00")),
        "format: this is version 0; the checker reads 1 and 2"
    );
    assert_eq!(reason(b"\xa2\x63new\x80\x69unibranch\x03"), "format: this is version 3; the checker reads 1 and 2");
}

#[test]
fn no_other_encoding_of_a_valid_certificate_is_accepted() {
    let bytes = cusp().certificate.encode();
    for (what, other) in [
        ("a trailing byte", [&bytes[..], b"\x00"].concat()),
        ("a second certificate", bytes.repeat(2)),
        ("a long integer", edited(b"unibranch\x01", b"unibranch\x18\x01")),
        ("a long length", edited(b"\x61Q", b"\x78\x01Q")),
        ("a tag", edited(b"\x61Q", b"\xd8\x20\x61Q")),
        ("an array without a length", edited(b"\x82\x02\x03", b"\x9f\x02\x03\xff")),
        ("an unknown key", edited(b"\xa5\x69unibranch", b"\xa6\x64note\x00\x69unibranch")),
        ("keys out of order", edited(b"\x65field\x61Q\x64vars\x82\x61x\x61y", b"\x64vars\x82\x61x\x61y\x65field\x61Q")),
        ("a key left out", edited(b"\xa2\x67radical\xf6", b"\xa1")),
        ("undefined for null", edited(b"radical\xf6", b"radical\xf7")),
    ] {
        assert_eq!(reason(&other), "format: the encoding is not canonical", "{what}");
    }
}

#[test]
fn what_is_no_certificate_is_rejected() {
    for other in [
        b"field Q\nvars x\nideal 0\n".to_vec(),
        edited(b"\xa4\x65field", b"\xa5\x65field\x65GF(2)\x65field"),
        edited(b"\x82\x02\x03", b"\x82\x02\x22"),
        edited(b"\x82\x02\x03", b"\x82\x02\xf9\x42\x00"),
        edited(b"\x64prim", b"\x64true"),
        edited(b"forms\x81\x82", b"forms\x81\x83"),
    ] {
        let reason = reason(&other);
        assert!(reason.starts_with("format: not a certificate") || reason.ends_with("ends too early"), "{reason}");
    }
    assert_eq!(reason(b"\xa1\x1c"), "format: not CBOR at byte 1");
}
