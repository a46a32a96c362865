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

/// The report of `check`, whose exit status must agree with it.
fn check(file: &Path, options: &[&str]) -> Result<Value, String> {
    let output = run(&[&["check", "--format=json"], options].concat(), &[file]);
    let report = output.json();
    let has_error = elements(&report["diagnostics"]).iter().any(|it| it["severity"] == "error");
    let status = match has_error {
        true => 1,
        false if report["complete"] == true => 0,
        false => 3,
    };
    same("the exit status of `check`", output.status, status)?;
    Ok(report)
}

/// The answer to a conformance test, in the manifest's words, or `unknown`.
fn answer(folder: &Path, row: &Row, options: &[&str]) -> Result<String, String> {
    let file = |role| match row.get(role) {
        Some(path) => folder.join(path),
        None => folder.join(format!("{}.{role}.ofn", row["name"])),
    };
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
    let report = check(&file("premise"), options)?;
    // To show a set minimal is to show that smaller ones have no proof, which the prover alone may not.
    all_proved(&report, !options.contains(&"--engine=connection"))?;
    Ok(text(&report["verdict"]).into())
}

fn conforms(folder: &Path, row: &Row) -> Result<(), String> {
    same("the answer", &answer(folder, row, &["--timeout", AMPLE])?, &row["expect"])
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
fn counting() {
    for_each_row("hard/counting", |folder, row| {
        let report = check(&folder.join(format!("{}.ofn", row["name"])), &["--timeout", AMPLE])?;
        all_proved(&report, true)?;
        let verdict = if row["consistent"] == "true" { "consistent" } else { "inconsistent" };
        same("the verdict", text(&report["verdict"]), verdict)?;
        let empty: Vec<&str> = row["unsat"].split(' ').filter(|&it| it != "-").collect();
        same("what is unsatisfiable", strings(&report["unsatisfiable"], ""), empty)
    });
}

#[test]
fn w3c() {
    for_each_row("w3c", conforms);
}

#[test]
fn w3c_in_rdf() {
    // Its model has 60,000 neighbours of a nominal, which must all be told apart.
    const HARDEST: &str = "WebOnt-description-logic-907";
    for_each_row("w3c-rdf", |folder, row| {
        if row["name"] != HARDEST {
            return conforms(folder, row);
        }
        is_not_wrong(&answer(folder, row, &["--timeout=2"])?, row)
    });
}

fn conforms_by_connections(folder: &Path, row: &Row) -> Result<(), String> {
    let found = answer(folder, row, &["--engine=connection", "--timeout", AMPLE])?;
    same("the answer", &found, &row["expect"])
}

#[test]
fn the_connection_prover_alone_decides_the_papers_and_raccoon() {
    for_each_row("papers", conforms_by_connections);
    for_each_row("raccoon", conforms_by_connections);
}

/// Naming the hard tests, and giving all others ample time, keeps the machine's speed out of it.
#[test]
fn the_connection_prover_alone_decides_all_but_the_hardest_of_w3c_and_is_never_wrong() {
    const HARDEST: [&str; 9] = [
        "Consistent-but-all-unsat",
        "WebOnt-description-logic-209",
        "WebOnt-description-logic-502",
        "WebOnt-description-logic-610",
        "WebOnt-description-logic-905",
        "WebOnt-description-logic-908",
        "WebOnt-miscellaneous-001",
        "WebOnt-miscellaneous-002",
        "one-two",
    ];
    for_each_row("w3c", |folder, row| {
        if !HARDEST.contains(&&*row["name"]) {
            return conforms_by_connections(folder, row);
        }
        is_not_wrong(&answer(folder, row, &["--engine=connection", "--timeout=0.5"])?, row)
    });
}

#[test]
fn reports() {
    for_each_row("reports", |folder, row| {
        let name = &row["name"];
        let mut report = check(&folder.join(&row["file"]), &["--timeout", AMPLE])?;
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
    let report = check(file, &["--timeout", AMPLE])?;
    same(text(&report["message"]), text(&report["verdict"]), verdict)?;
    all_proved(&report, true)?;
    if row["consistent"] == "true" {
        let listed = |extension| read(&folder.join(format!("{}.{extension}", row["name"])));
        let unsatisfiable = strings(&report["unsatisfiable"], "");
        same("the unsatisfiable classes", unsatisfiable, listed("unsat").lines().collect())?;
        same("`complete`", &report["complete"], &(verdict == "consistent").into())?;
        let classified = run(&["classify", "--format=tsv", "--timeout", AMPLE], &[file]);
        let status = if verdict == "consistent" { 0 } else { 3 };
        same("the exit status of `classify`", classified.status, status)?;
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

#[test]
fn misread() {
    for_each_row("misread", |folder, row| {
        let report = check(&folder.join(&row["file"]), &["--timeout", AMPLE])?;
        let verdict = match &*row["consistent"] {
            // Its conflict needs a built-in, so the rule is read but left out.
            _ if row["name"] == "omn_builtin" => "unknown",
            "true" => "consistent",
            _ => "inconsistent",
        };
        same(text(&report["message"]), text(&report["verdict"]), verdict)?;
        let listed: Vec<_> = row["unsat"].split(' ').filter(|&it| it != "-").collect();
        same("the unsatisfiable classes", strings(&report["unsatisfiable"], ""), listed)?;
        all_proved(&report, true)
    });
}

#[test]
fn wild() {
    for_each_row("wild", |folder, row| {
        let entry = folder.join(&row["entry"]);
        if row["classified_by"] != "-" {
            return ontology(folder, row, &entry, "consistent").map(drop);
        }
        let report = check(&entry, &["--timeout", AMPLE])?;
        same(text(&report["message"]), text(&report["verdict"]), "consistent")
    });
}
