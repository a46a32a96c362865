//! The command line gives the answers that the corpus lists.

use std::path::{Path, PathBuf};

use owl_lsp_test_support::corpus::{self, Row, manifest, read};
use serde_json::Value;

use crate::support::{Folder, Output, assert_has, elements, run_in, strings, text};

/// Far more than any file needs, even unoptimized on a busy machine.
const AMPLE: &str = "120";

fn run(arguments: &[&str], files: &[&Path]) -> Output {
    let files = files.iter().map(|file| file.to_str().unwrap());
    run_in(Path::new("."), &arguments.iter().copied().chain(files).collect::<Vec<_>>())
}

/// Runs every row, so that one failure shows all that are wrong.
fn for_each_row(name: &str, judge: impl Fn(&Path, &Row) -> Result<(), String>) {
    let Some(folder) = corpus::folder(name) else { return };
    let fault = |row: &Row| judge(&folder, row).err().map(|it| format!("{}: {it}", row["name"]));
    let faults: Vec<_> = manifest(&folder).iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, found: T, listed: T) -> Result<(), String> {
    (found == listed).then_some(()).ok_or_else(|| format!("{what} is {found:?}, not {listed:?}"))
}

fn all_proved(report: &Value, minimal: bool) -> Result<(), String> {
    let errors = elements(&report["diagnostics"]).iter().filter(|it| it["severity"] == "error");
    let is_sound = |error: &&Value| {
        error["proved"] == true
            && (!minimal || error["minimal"] == true)
            && error["related"][0].is_object()
    };
    let conflicts = errors.clone().filter(is_sound).count();
    same("the number of errors with a good proof", conflicts, errors.count())?;
    let has_conflict =
        report["verdict"] == "inconsistent" || report["unsatisfiable"][0].is_string();
    same("that there is an error", conflicts > 0, has_conflict)
}

/// The answer to a conformance test, in the manifest's words, or `unknown`.
fn answer(folder: &Path, row: &Row, options: &[&str]) -> Result<String, String> {
    let file = |role| folder.join(format!("{}.{role}.ofn", row["name"]));
    if row["expect"].ends_with("entailed") {
        let files = [&*file("premise"), &file("conclusion")];
        let output = run(&[&["entails"], options].concat(), &files);
        return match output.status {
            0 => Ok("entailed".into()),
            1 => Ok("not-entailed".into()),
            3 => Ok("unknown".into()),
            _ => Err(output.stderr),
        };
    }
    let report = run(&[&["check", "--format=json"], options].concat(), &[&file("premise")]).json();
    // To show a set minimal is to show that smaller ones have no proof, which the prover alone may not.
    all_proved(&report, !options.contains(&"--engine=connection"))?;
    Ok(text(&report["verdict"]).into())
}

fn conforms(folder: &Path, row: &Row) -> Result<(), String> {
    same("the answer", &answer(folder, row, &["--timeout", AMPLE])?, &row["expect"])
}

fn is_provable(row: &Row) -> bool {
    matches!(&*row["expect"], "entailed" | "inconsistent")
}

fn is_not_wrong(found: &str, row: &Row) -> Result<(), String> {
    if found == "unknown" { Ok(()) } else { same("the answer", found, &row["expect"]) }
}

#[test]
fn papers_and_raccoon() {
    for_each_row("papers", conforms);
    for_each_row("raccoon", conforms);
}

#[test]
fn w3c() {
    const MOST_UNDECIDED: usize = 3;
    let undecided = std::cell::RefCell::new(Vec::new());
    for_each_row("w3c", |folder, row| {
        let found = answer(folder, row, &["--timeout", "10"])?;
        if found == "unknown" && row["fragment"] != "ALC" {
            undecided.borrow_mut().push(row["name"].clone());
            return Ok(());
        }
        same("the answer", &found, &row["expect"])
    });
    assert!(undecided.borrow().len() <= MOST_UNDECIDED, "undecided: {undecided:?}");
}

#[test]
fn the_connection_prover_alone_finds_every_proof_of_the_papers() {
    let judge = |folder: &Path, row: &Row| {
        let limit = if is_provable(row) { AMPLE } else { "1" };
        let found = answer(folder, row, &["--engine=connection", "--timeout", limit])?;
        match is_provable(row) {
            true => same("the answer", &found, &row["expect"]),
            false => is_not_wrong(&found, row),
        }
    };
    for_each_row("papers", judge);
    for_each_row("raccoon", judge);
}

#[test]
fn the_connection_prover_alone_is_never_wrong() {
    for_each_row("w3c", |folder, row| {
        is_not_wrong(&answer(folder, row, &["--engine=connection", "--timeout=0.2"])?, row)
    });
}

fn check(file: &Path) -> Value {
    run(&["check", "--format=json", "--timeout", AMPLE], &[file]).json()
}

#[test]
fn reports() {
    for_each_row("reports", |folder, row| {
        let (name, mut report) = (&row["name"], check(&folder.join(&row["file"])));
        let codes = strings(&report["diagnostics"], "/code");
        let (code, verdict) = match &**name {
            _ if row["consistent"] == "false" => ("inconsistent", "inconsistent"),
            "nondl_xsd_date" => ("opaque-datatype", "consistent"),
            _ if name.starts_with("nondl_") => ("outside-owl2-dl", "unknown"),
            _ if name.starts_with("lenient_") => ("nonstandard-syntax", "consistent"),
            _ => ("unsatisfiable-class", "consistent"),
        };
        same(&format!("that {codes:?} has {code}"), codes.contains(&code), true)?;
        same("the verdict", text(&report["verdict"]), verdict)?;
        let mut listed: Vec<_> = row["unsat"].split(' ').filter(|&it| it != "-").collect();
        listed.sort_unstable();
        same("the unsatisfiable classes", strings(&report["unsatisfiable"], ""), listed)?;
        report["diagnostics"].as_array_mut().unwrap().retain(|it| it["severity"] == "error");
        let errors = if name == "two_clashes" { 2 } else { 1 };
        same("the number of errors", elements(&report["diagnostics"]).len(), errors)?;
        all_proved(&report, true)
    });
}

/// `check` and `classify` against a row's `.unsat` and `.taxonomy`.
fn ontology(folder: &Path, row: &Row, file: &Path, verdict: &str) -> Result<Value, String> {
    let report = check(file);
    same(text(&report["message"]), text(&report["verdict"]), verdict)?;
    all_proved(&report, true)?;
    if row["consistent"] == "true" {
        let listed = |extension| read(&folder.join(format!("{}.{extension}", row["name"])));
        let unsatisfiable = strings(&report["unsatisfiable"], "");
        same("the unsatisfiable classes", unsatisfiable, listed("unsat").lines().collect())?;
        same("`complete`", &report["complete"], &(verdict == "consistent").into())?;
        let classified = run(&["classify", "--format=tsv", "--timeout", AMPLE], &[file]);
        let taxonomy = listed("taxonomy");
        let mut pairs = classified.stdout.lines().zip(taxonomy.lines());
        same("the first difference in the taxonomy", pairs.find(|it| it.0 != it.1), None)?;
        same("the taxonomy's size", classified.stdout.len(), taxonomy.len())?;
    }
    Ok(report)
}

fn single_file(folder: &Path, row: &Row) -> Result<(), String> {
    let (scratch, mut file) = (Folder::new(), folder.join(format!("{}.ofn", row["name"])));
    if !file.exists() {
        file = scratch.write("unpacked.ofn", &read(&file));
    }
    let verdict = if row["consistent"] == "true" { "consistent" } else { "inconsistent" };
    ontology(folder, row, &file, verdict).map(drop)
}

#[test]
fn real() {
    for_each_row("real", single_file);
}

#[test]
fn dl98() {
    for_each_row("hard/dl98-tbox", single_file);
}

#[test]
fn projects() {
    for_each_row("projects", |folder, row| {
        let entry: PathBuf = folder.join(&row["entry"]);
        match &*row["unmapped_imports"] {
            "-" => ontology(folder, row, &entry, "consistent").map(drop),
            unmapped => ontology(folder, row, &entry, "unknown")
                .map(|report| assert_has(text(&report["message"]), unmapped)),
        }
    });
}
