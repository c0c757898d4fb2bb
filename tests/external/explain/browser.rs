//! The page in Chromium: laid out, within its width, light and dark, and printed.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::pdf_text;
use super::samples::explained;
use crate::support::run;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                     --disable-background-networking --disable-component-update";

/// Appended to the page, this writes what it measures into the title.
const PROBE: &str = "<script>
const all = selector => [...document.querySelectorAll(selector)];
const box = element => element.getBoundingClientRect();
const within = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
const root = document.documentElement;
document.title = [
  'raised ' + (all('msup').length > 0 && all('msup').every(s => box(s.lastChild).bottom < box(s.firstChild).bottom)),
  'drawn ' + (all('svg').length > 0 && all('svg text').every(t => within(box(t), box(t.ownerSVGElement)))),
  'fits ' + [root, ...all('p, .display')].every(e => e.scrollWidth <= e.clientWidth + 1),
  'requests ' + performance.getEntriesByType('resource').length,
  getComputedStyle(root).backgroundColor,
].join('; ');
</script>";

fn chromium(folder: &Path, page: &str, flags: &[&str]) -> String {
    fs::write(folder.join("page.html"), page).unwrap();
    let is_root = run(Command::new("id").arg("-u"), "").stdout.trim() == "0";
    let mut chromium = Command::new("chromium");
    chromium.args(FLAGS.split_whitespace()).args(is_root.then_some("--no-sandbox")).args(flags);
    chromium.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    run(chromium.arg(folder.join("page.html")).current_dir(folder), "").exits(0).stdout
}

#[test]
fn small_and_large_pages_are_laid_out_in_light_and_dark() {
    let (light, dark) = ((1, "rgb(255, 255, 255)"), (0, "rgb(20, 23, 28)"));
    let pages = [
        ("kuo-gf2", 500, light),
        ("polygons", 900, dark),
        ("type", 900, light),
        ("tower", 500, dark),
        ("whole-conjugates", 500, light),
        ("whole-quotient", 900, dark),
    ];
    for (name, width, (scheme, background)) in pages {
        let size = format!("--window-size={width},800");
        let scheme = format!("--blink-settings=preferredColorScheme={scheme}");
        let (folder, page) = (tempfile::tempdir().unwrap(), explained(name, "html") + PROBE);
        let dom = chromium(folder.path(), &page, &["--dump-dom", &size, &scheme]);
        let title = dom.split("<title>").nth(1).and_then(|rest| rest.split("</title>").next());
        let expected = format!("raised true; drawn true; fits true; requests 0; {background}");
        assert_eq!(title, Some(&expected[..]), "{name} at width {width}");
    }
}

#[test]
fn the_page_prints() {
    let folder = tempfile::tempdir().unwrap();
    let flags = ["--print-to-pdf=page.pdf", "--no-pdf-header-footer"];
    chromium(folder.path(), &explained("kuo-gf2", "html"), &flags);
    let text = pdf_text(&folder.path().join("page.pdf"));
    for phrase in ["Proposition", "Newton polygon, level 1", "conductor", "SHA-256"] {
        assert!(text.contains(phrase), "{text}");
    }
}
