//! Shards under GNU parallel, as `docs/batch.md` runs them.

use std::fs;
use std::process::Command;

use crate::support::{binary, cusps, run};

#[test]
fn shards_under_gnu_parallel_equal_one_run() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("curves.jsonl"), cusps(100) + "not a row\n").unwrap();
    let script = "set -e
        seq 8 | parallel --will-cite \"$0 batch curves.jsonl --shard {}/8 --jobs 1 --out proofs > part-{}.jsonl\"
        sort -m -t: -k2,2n part-*.jsonl > results.jsonl
        \"$0\" batch curves.jsonl --out whole | cmp - results.jsonl
        diff -r proofs whole
        wc -l < results.jsonl";
    let mut command = Command::new("sh");
    command.current_dir(&folder).args(["-c", script]).arg(binary("unibranch"));
    assert_eq!(run(&mut command, "").exits(0).stdout.trim(), "101");
}
