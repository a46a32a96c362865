//! The host with its real threads.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use owl_lsp_ontology::FileSource;
use owl_lsp_syntax::Span;

use super::Host;
use crate::diagnosis::ProjectVerdict;

const PATIENCE: Duration = Duration::from_secs(120);

fn verdict(host: &mut Host, news: &Receiver<()>) -> ProjectVerdict {
    loop {
        match host.updates().pop().map(|update| update.status.state) {
            None | Some(ProjectVerdict::Checking) => news.recv_timeout(PATIENCE).unwrap(),
            Some(state) => return state,
        }
    }
}

#[test]
fn a_panic_costs_one_question() {
    let (wake, news) = channel();
    let mut host = Host::new(Arc::new(move || _ = wake.send(())));
    let text = "Ontology(SubClassOf(<urn:a> <urn:b>) )";
    let file = host.open(FileSource::Untitled("test".into()), text.into(), 0);
    assert_eq!(verdict(&mut host, &news), ProjectVerdict::Consistent);

    let (reply, answer) = channel();
    let (document, _) = host.document(file).unwrap();
    let _pending =
        document.session().ask(|_, _| panic!("on purpose"), move |()| _ = reply.send(()));
    assert_eq!(answer.recv_timeout(PATIENCE), Err(RecvTimeoutError::Disconnected));

    let (reply, answer) = channel();
    let _pending =
        document.session().ask(|session, _| session.axiom_count(), move |it| _ = reply.send(it));
    assert_eq!(answer.recv_timeout(PATIENCE), Ok(1));

    let end = Span::new(text.len() - 1, text.len() - 1);
    host.edit(file, |_| Some(end), "DisjointClasses(<urn:a> <urn:b>)".into());
    host.finish_edits(file, 1);
    assert_eq!(verdict(&mut host, &news), ProjectVerdict::Incoherent);
}

#[test]
fn a_question_waits_until_the_files_are_read() {
    const AXIOMS: usize = 4000;
    let (wake, news) = channel();
    let mut host = Host::new(Arc::new(move || _ = wake.send(())));
    let subclass_of = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
    let text = (0..AXIOMS).map(|it| format!("<urn:class{it}> {subclass_of} <urn:parent> .\n"));
    let file = host.open(FileSource::Untitled("test".into()), text.collect(), 0);
    let (document, view) = host.document(file).unwrap();
    assert!(view.project.is_being_read());

    let (reply, answer) = channel();
    let _pending =
        document.session().ask(|session, _| session.axiom_count(), move |it| _ = reply.send(it));
    // The check of no axioms ends before the host takes in the reading.
    while document.session().is_checking() {
        news.recv_timeout(PATIENCE).unwrap();
    }
    assert_eq!(verdict(&mut host, &news), ProjectVerdict::Consistent);
    assert_eq!(answer.recv_timeout(PATIENCE), Ok(AXIOMS));
}
