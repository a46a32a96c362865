//! Which settings a path leads to, and how paths are printed.

use std::path::Path;

use crate::support::{Folder, assert_has, binary, ontology, output_of, run_in};

#[test]
fn the_settings_are_those_above_the_file_wherever_the_command_runs() {
    let folder = Folder::new();
    folder.write("a/owl-lsp.toml", "timeout = 'of a'");
    folder.write("b/x.ofn", &ontology(""));
    run_in(&folder.path("a"), &["check", "../b/x.ofn"]).exits(0);
    folder.run(&["check", "a/../b/x.ofn"]).exits(0);

    folder.write("owl-lsp.toml", "timeout = 'above both'");
    assert_has(run_in(&folder.path("a"), &["check", "../b/x.ofn"]).exits(2).stderr, "above both");
}

#[cfg(unix)]
#[test]
fn the_parent_of_a_link_is_that_of_its_target() {
    let folder = Folder::new();
    folder.write("a/owl-lsp.toml", "timeout = 'of a'");
    folder.write("b/owl-lsp.toml", "timeout = 'of b'");
    folder.write("b/x.ofn", &ontology(""));
    folder.write("b/inner/y.ofn", &ontology(""));
    std::os::unix::fs::symlink("../b/inner", folder.path("a/link")).unwrap();
    assert_has(folder.run(&["check", "a/link/../x.ofn"]).exits(2).stderr, "of b");
    assert_has(folder.run(&["check", "a/link/y.ofn"]).exits(2).stderr, "of a");
}

#[test]
fn paths_start_at_the_top_of_githubs_checkout() {
    let folder = Folder::new();
    folder.write("top/my src/test.ofn", &ontology("SubClassOf(:A owl:Nothing)"));
    let check = |top: &Path, format| {
        let mut check = binary();
        check.current_dir(folder.path("top/my src")).env("GITHUB_WORKSPACE", top);
        output_of(check.args(["check", "--format", format, "test.ofn"])).exits(1).stdout
    };
    let mut tops = vec![folder.path("top"), folder.path("top/my src/..")];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("top", folder.path("link")).unwrap();
        tops.push(folder.path("link"));
    }
    for top in tops {
        assert_has(check(&top, "github"), "file=my src/test.ofn,");
        assert_has(check(&top, "sarif"), "\"my%20src/test.ofn\"");
    }
    assert_has(check(Path::new(""), "github"), "file=test.ofn,");
}
