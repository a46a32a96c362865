//! `download`, against servers on the loopback interface.

use std::io::Write;

use crate::support::{Folder, WebServer, assert_has};

const DOWNLOAD: &[&str] = &["download", "test.ofn"];
const CHECK: &[&str] = &["check", "test.ofn"];
const CATALOG: &str = "catalog-v001.xml";
const WITH_A_CONFLICT: &str = "Ontology(SubClassOf(<urn:a> owl:Nothing))";

fn importing(iri: &str) -> Folder {
    Folder::with(&format!("Import(<{iri}>)"))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn it_follows_imports_and_keeps_what_is_there() {
    let web = WebServer::start();
    let inner = web.serve("/a/base.owl", "Ontology(SubClassOf(<urn:a> owl:Nothing))");
    let outer = web.serve("/b/base.owl", &format!("Ontology(Import(<{inner}>))"));
    let folder = Folder::with(&format!("Import(<{outer}>)"));
    folder.write("imports/base.owl", "mine");
    folder.run(CHECK).exits(3);
    assert_eq!(web.visits(), [""; 0]);

    folder.run(DOWNLOAD).exits(0);
    assert_eq!(folder.read("imports/base.owl"), "mine");
    assert_has(folder.run(CHECK).exits(1).stdout, "unsatisfiable-class");
    assert_has(folder.run(DOWNLOAD).exits(0).stdout, "no import is missing");
    assert_eq!(web.visits(), ["/b/base.owl", "/a/base.owl"]);
}

#[test]
fn it_refuses_a_web_page() {
    let web = WebServer::start();
    let page = web.serve("/login", "<!DOCTYPE html><html>Please sign in</html>");
    let folder = Folder::with(&format!("Import(<{page}>)"));
    assert_has(folder.run(DOWNLOAD).exits(2).stderr, "a web page");
    assert!(!folder.path("catalog-v001.xml").exists());
}

#[test]
fn it_leaves_nothing_behind_when_it_fails() {
    let web = WebServer::start();
    let apology = Folder::with(&format!("Import(<{}>)", web.serve("/a", "Not found, sorry")));
    assert_has(apology.run(DOWNLOAD).exits(2).stderr, "not an ontology");
    assert!(!apology.path("imports").exists());

    let broken = Folder::with(&format!("Import(<{}>)", web.serve("/b", "Ontology()")));
    broken.write("catalog-v001.xml", "<catalog>");
    assert_has(broken.run(DOWNLOAD).exits(2).stderr, "well-formed");
    assert!(!broken.path("imports").exists());
}

#[test]
fn it_heeds_the_base_of_the_catalog() {
    let web = WebServer::start();
    let import = web.serve("/a", "Ontology()");
    for base in ["sub/", "", "http://example.org/"] {
        let folder = Folder::with(&format!("Import(<{import}>)"));
        folder.write("catalog-v001.xml", &format!(r#"<catalog xml:base="{base}"/>"#));
        folder.run(DOWNLOAD).exits(0);
        folder.run(CHECK).exits(0);
    }
}

#[test]
fn an_error_page_is_no_ontology() {
    let web = WebServer::start();
    let long_comment = format!("<!-- {} --><html><body>Gone</body></html>", "x".repeat(100_000));
    for page in [
        "<?xml version='1.0'?><Error><Code>NoSuchKey</Code></Error>",
        "<error xmlns='urn:api'><message>Gone</message></error>",
        "<feed xmlns='urn:atom'><entry><title>Gone</title></entry></feed>",
        r#"{"error": "not found", "status": 404}"#,
        r#"{"@context": {"@vocab": "urn:api:"}, "@type": "Error", "title": "Gone"}"#,
        r#"{"@context": {"@vocab": "urn:api:"}, "@id": "/errors/404", "@type": "Error"}"#,
        r#"{"@context": "/contexts/Error", "@id": "/errors/404", "@type": "hydra:Error"}"#,
        "<error xmlns='urn:api:' about='/x'><message>Gone</message></error>",
        "<Ontology><error>not found</error></Ontology>",
        "ontology: not found\nrequest-id: 12345",
        "Ontology: not found",
        "Ontology (pizza) not found",
        "[]",
        "\u{feff}<!DOCTYPE html><html>Gone</html>",
        "<html xmlns='http://www.w3.org/1999/xhtml' about='urn:a'><body>Gone</body></html>",
        &long_comment,
        "Error: the Ontology (pizza) has moved",
        "Sorry.\nOntology(",
        "# nothing here",
        " \n",
    ] {
        let folder = importing(&web.serve("/a.owl", page));
        assert_has(folder.run(DOWNLOAD).exits(2).stderr, "the server sent");
        assert!(!folder.path(CATALOG).exists() && !folder.path("imports").exists(), "{page:.80}");
    }
}

#[test]
fn an_ontology_without_relative_iris_is_saved_as_it_came() {
    let web = WebServer::start();
    for text in [
        "# licence\r\nPrefix(:=<urn:x:>)\r\nOntology(Declaration(Class(:A)))",
        "<urn:a> a <http://www.w3.org/2002/07/owl#Class> .",
        "@base <http://example.org/o> . <#a> a <#B> .",
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#'/>",
        r#"{"@id": "urn:a", "@type": "http://www.w3.org/2002/07/owl#Class"}"#,
        "Class: <urn:A>",
        "[Term]\nid: X:1",
    ] {
        let folder = importing(&web.serve("/a.owl", text));
        folder.run(DOWNLOAD).exits(0);
        assert_eq!(folder.read("imports/a.owl"), text);
    }
}

#[test]
fn relative_iris_keep_the_address_that_they_came_from() {
    const OWL: &str = "http://www.w3.org/2002/07/owl#";
    let web = WebServer::start();
    let rdf = |declaration: &str, base: &str, name: &str| {
        format!(
            "{declaration}<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' {base}
             xmlns:o='{OWL}'><o:Class r:about='{name}'><!-- \u{e9} -->
             <o:equivalentClass r:resource='{OWL}Nothing'/></o:Class></r:RDF>"
        )
    };
    let latin = rdf("<?xml version='1.0' encoding='ISO-8859-1'?>", "", "#A");
    let mut bodies = vec![latin.chars().map(|it| it as u8).collect::<Vec<u8>>()];
    bodies.extend(
        [
            rdf("", "", "#A"),
            rdf("", "xml:base='sub/'", "../o#A"),
            format!("\u{feff}<#A> <{OWL}equivalentClass> <{OWL}Nothing> . [] a <#B> ."),
            format!(
                "@base <sub/> . @prefix : <../o#> . :A <{OWL}equivalentClass> <{OWL}Nothing> ."
            ),
            format!(r##"[{{"@id": "#A", "{OWL}equivalentClass": {{"@id": "{OWL}Nothing"}}}}]"##),
            format!(
                r##"{{"@context": {{"o": "{OWL}"}}, "@id": "#A",
                      "o:equivalentClass": {{"@id": "o:Nothing"}}}}"##
            ),
            format!(
                "<Ontology xmlns='{OWL}'><SubClassOf><Class IRI='#A'/>
                 <Class IRI='{OWL}Nothing'/></SubClassOf></Ontology>"
            ),
        ]
        .map(String::into_bytes),
    );
    for body in bodies {
        let address = web.serve_bytes("/final/o", "200 OK", &body);
        let import = web.redirect("/first", "/final/o");
        let folder = Folder::with(&format!("Import(<{import}>) ClassAssertion(<{address}#A> :a)"));
        folder.run(DOWNLOAD).exits(0);
        let shown = folder.run(CHECK).stdout;
        assert!(shown.contains("inconsistent"), "{}\n{shown}", folder.read("imports/first.owl"));
    }
}

#[test]
fn a_relative_import_is_fetched_from_beside_its_importer() {
    let web = WebServer::start();
    web.serve("/set/inner.owl", WITH_A_CONFLICT);
    for text in [
        "Ontology(<urn:outer> Import(<inner.owl>))",
        "Ontology: <urn:outer> Import: <inner.owl>",
        "format-version: 1.2\nimport: inner.owl",
        "<urn:outer> a owl:Ontology ; owl:imports <inner.owl> .",
    ] {
        let folder = importing(&web.serve("/set/outer", text));
        folder.run(DOWNLOAD).exits(0);
        assert_has(folder.run(CHECK).exits(1).stdout, "unsatisfiable-class");
    }
}

#[test]
fn gzip_is_unpacked_and_no_other_packing_is_taken() {
    let (web, packed) = (WebServer::start(), gzip(WITH_A_CONFLICT.as_bytes()));
    for import in [
        web.serve_bytes("/1/a.owl", "200 OK\r\nContent-Encoding: gzip", &packed),
        web.serve_bytes("/2/a.owl.gz", "200 OK", &packed),
        web.serve_bytes("/3/a.owl.gz", "200 OK\r\nContent-Encoding: gzip", &gzip(&packed)),
    ] {
        let folder = importing(&import);
        folder.run(DOWNLOAD).exits(0);
        assert_eq!(folder.read("imports/a.owl"), WITH_A_CONFLICT);
    }
    let brotli = web.serve_bytes("/b", "200 OK\r\nContent-Encoding: br", b"\x0b\x02");
    assert_has(importing(&brotli).run(DOWNLOAD).exits(2).stderr, "packed it with br");
    let cut_off = web.serve_bytes("/c", "200 OK", &packed[..20]);
    assert_has(importing(&cut_off).run(DOWNLOAD).exits(2).stderr, "cut off");
}

#[test]
fn a_stalled_transfer_is_shown_and_given_up() {
    let web = WebServer::start();
    let folder = importing(&web.stall("/a"));
    let shown = folder.run(&["download", "--timeout", "3", "test.ofn"]).exits(2).stderr;
    assert_has(&shown, "10 B of 11 B");
    assert_has(&shown, "the server sent nothing for 3 s");
    assert!(!folder.path("imports").exists());
}

#[test]
fn a_mirror_in_the_catalog_is_used_and_stays_behind_the_copy() {
    let web = WebServer::start();
    let mirror = web.serve("/mirror/a.owl", WITH_A_CONFLICT);
    let exact = format!("  <uri name='urn:x:a.owl' uri='{mirror}'/>\n");
    let rewrite = format!(
        "<rewriteURI uriStartString='urn:x:' rewritePrefix='{}'/>\n",
        web.address("/mirror/")
    );
    let ours = "<uri name=\"urn:x:a.owl\" uri=\"imports/a.owl\"/>\n";
    for (entry, after) in
        [(&exact, format!("  {ours}{exact}")), (&rewrite, format!("{rewrite}    {ours}"))]
    {
        let folder = importing("urn:x:a.owl");
        folder.write(CATALOG, &format!("<catalog>\n{entry}</catalog>"));
        assert_has(folder.run(CHECK).exits(3).stdout, "download it from there");
        folder.run(DOWNLOAD).exits(0);
        assert_eq!(folder.read(CATALOG), format!("<catalog>\n{after}</catalog>"));
        folder.run(CHECK).exits(1);
    }
}

#[test]
fn a_stale_entry_is_mended_in_its_place() {
    let web = WebServer::start();
    let import = web.serve("/a.owl", WITH_A_CONFLICT);
    let catalog = |uri: &str, in_group: &str| {
        format!(
            "<catalog><uri id='x' name='{import}' uri='{uri}'/>
             <group xml:base='sub/'><system systemId='{import}' uri='{in_group}'/></group></catalog>"
        )
    };
    let folder = importing(&import);
    folder.write(CATALOG, &catalog("gone.owl", "lost.owl"));
    folder.run(DOWNLOAD).exits(0);
    assert_eq!(folder.read(CATALOG), catalog("imports/a.owl", "../imports/a.owl"));
    assert!(!folder.run(CHECK).exits(1).stdout.contains("ambiguous"));
}

#[test]
fn an_entry_whose_file_may_exist_stays_behind_the_copy() {
    let web = WebServer::start();
    let import = web.serve("/a.owl", WITH_A_CONFLICT);
    for target in ["a-folder", "file://lab/share/mine.owl"] {
        let (folder, old) = (importing(&import), format!("<uri name='{import}' uri='{target}'/>"));
        folder.write("a-folder/file", "");
        folder.write(CATALOG, &format!("<catalog>{old}</catalog>"));
        folder.run(DOWNLOAD).exits(0);
        assert_has(folder.read(CATALOG), &format!("uri=\"imports/a.owl\"/>{old}"));
    }
}

#[test]
fn downloads_at_once_lose_no_entry() {
    let (web, folder) = (WebServer::start(), Folder::new());
    let files: Vec<String> = (0..12).map(|at| format!("{at}.ofn")).collect();
    for file in &files {
        let import = web.serve(&format!("/{file}/a.owl"), &format!("Ontology(<urn:{file}>)"));
        folder.write(file, &format!("Ontology(Import(<{import}>))"));
    }
    std::thread::scope(|scope| {
        for file in &files {
            scope.spawn(|| folder.run(&["download", file]).exits(0));
        }
    });
    assert_eq!(folder.read(CATALOG).matches("<uri ").count(), files.len());
    files.iter().for_each(|file| drop(folder.run(&["check", file]).exits(0)));
}

#[cfg(unix)]
#[test]
fn no_link_leads_a_write_out_of_the_project() {
    use std::os::unix::fs::symlink;
    let (web, outside) = (WebServer::start(), Folder::new());
    let import = web.serve("/a.owl", "Ontology()");
    let victim = outside.write("victim.xml", "<catalog/>");
    for (link, target, status) in [
        ("catalog-v001.xml.part", &victim, 0),
        ("catalog-v001.xml.0.part", &victim, 0),
        ("imports/a.owl", &victim, 0),
        ("imports/a.owl", &outside.path("new"), 0),
        (CATALOG, &victim, 2),
        ("imports", &outside.path(""), 2),
    ] {
        let folder = importing(&import);
        std::fs::create_dir_all(folder.path(link).parent().unwrap()).unwrap();
        symlink(target, folder.path(link)).unwrap();
        folder.run(DOWNLOAD).exits(status);
        assert_eq!(outside.read("victim.xml"), "<catalog/>", "{link}");
        assert_eq!(outside.path("").read_dir().unwrap().count(), 1, "{link}");
    }
}

#[cfg(unix)]
#[test]
fn the_catalog_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;
    let web = WebServer::start();
    let folder = importing(&web.serve("/a.owl", "Ontology()"));
    let catalog = folder.write(CATALOG, "<catalog/>");
    std::fs::set_permissions(&catalog, PermissionsExt::from_mode(0o660)).unwrap();
    folder.run(DOWNLOAD).exits(0);
    assert_eq!(catalog.metadata().unwrap().permissions().mode() & 0o777, 0o660);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn plain_http_goes_to_a_proxy_as_a_plain_request() {
    let (web, proxy) = (WebServer::start(), WebServer::start());
    let (import, address) = (web.serve("/a", "Ontology()"), proxy.address(""));
    proxy.serve(&import, "Ontology()");
    for name in ["HTTP_PROXY", "all_proxy", "HTTPS_PROXY"] {
        importing(&import).run_with(&[(name, &address)], DOWNLOAD).exits(0);
    }
    assert_eq!((proxy.visits(), web.visits().len()), (vec![import.clone(); 3], 0));
    for exception in ["*", "example.org, 127.0.0.1"] {
        let environment = [("HTTP_PROXY", &*address), ("NO_PROXY", exception)];
        importing(&import).run_with(&environment, DOWNLOAD).exits(0);
    }
    assert_eq!((proxy.visits().len(), web.visits().len()), (3, 2));
}

#[test]
fn a_socks_proxy_is_honoured_and_an_unknown_kind_is_refused() {
    let (web, proxy) = (WebServer::start(), WebServer::start_behind_socks());
    let import = web.serve("/a", "Ontology()").replace("127.0.0.1", "localhost");
    proxy.serve("/a", "Ontology()");
    let socks = proxy.address("").replace("http", "socks5h");
    importing(&import).run_with(&[("ALL_PROXY", &socks)], DOWNLOAD).exits(0);
    assert_eq!(proxy.visits(), ["localhost", "/a"]);

    let unknown = proxy.address("").replace("http://", "gopher://me:secret@");
    let shown = importing(&import).run_with(&[("ALL_PROXY", &unknown)], DOWNLOAD).exits(2).stderr;
    assert!(shown.contains("ALL_PROXY is not") && !shown.contains("secret"), "{shown}");
    assert_eq!(web.visits(), [""; 0]);
}

#[test]
fn a_certificate_is_trusted_only_if_the_environment_names_it() {
    let (web, certificate) = WebServer::start_with_tls();
    let folder = importing(&web.serve("/a", "Ontology()").replace("http", "https"));
    assert_has(folder.run(DOWNLOAD).exits(2).stderr, "certificate");
    let misspelt = folder.run_with(&[("SSL_CERT_FILE", "rots.pem")], DOWNLOAD);
    assert_has(misspelt.exits(2).stderr, "rots.pem");
    folder.write("roots.pem", &certificate);
    folder.run_with(&[("SSL_CERT_FILE", "roots.pem")], DOWNLOAD).exits(0);
}
