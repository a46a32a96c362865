//! What the server does unasked: publishing, watching the disk and the client, showing progress.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use owl_lsp_session::CheckProgress;
use tokio::time::sleep;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use super::backend::Backend;
use super::notices;
use super::process::is_alive;

/// Not every editor reports changes on disk, so the server looks for itself.
const POLL_INTERVAL: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);
/// A quicker check shows no progress.
const PROGRESS_AFTER: Duration = Duration::from_millis(400);

pub fn start(backend: &Backend) {
    tokio::spawn(publish(backend.clone()));
    tokio::spawn(watch(backend.clone()));
    tokio::spawn(show_progress(backend.clone()));
}

/// The panic itself is already in the log, and the loop has to go on.
fn survive(work: impl FnOnce()) {
    drop(catch_unwind(AssertUnwindSafe(work)));
}

async fn publish(backend: Backend) {
    let mut refresher = super::editing::Refresher::default();
    loop {
        backend.news.notified().await;
        survive(|| backend.server().publish());
        survive(|| refresher.announce_changes(&backend));
        backend.published.notify_waiters();
    }
}

async fn watch(backend: Backend) {
    loop {
        sleep(POLL_INTERVAL).await;
        if backend.server().client_process.is_some_and(|id| !is_alive(id)) {
            std::process::exit(1);
        }
        survive(|| {
            backend.change(|server| server.host.poll());
        });
    }
}

async fn show_progress(backend: Backend) {
    for number in 0.. {
        let (name, percent) = loop {
            sleep(PROGRESS_INTERVAL).await;
            if let Some(check) = slow_check(&backend) {
                break check;
            }
        };
        let token = NumberOrString::String(format!("owl-lsp/check/{number}"));
        let create = WorkDoneProgressCreateParams { token: token.clone() };
        if backend.client.send_request::<WorkDoneProgressCreate>(create).await.is_err() {
            continue;
        }
        let send = |progress| {
            let params = ProgressParams {
                token: token.clone(),
                value: ProgressParamsValue::WorkDone(progress),
            };
            backend.server().outbox.notify("$/progress", params);
        };
        send(WorkDoneProgress::Begin(WorkDoneProgressBegin {
            title: "Checking".into(),
            cancellable: Some(false),
            message: Some(name),
            percentage: Some(percent),
        }));
        while let Some((name, percent)) = slow_check(&backend) {
            let (message, percentage) = (Some(name), Some(percent));
            send(WorkDoneProgress::Report(WorkDoneProgressReport {
                cancellable: None,
                message,
                percentage,
            }));
            sleep(PROGRESS_INTERVAL).await;
        }
        send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
    }
}

/// The name of a document whose check is taking long, and its percentage.
fn slow_check(backend: &Backend) -> Option<(String, u32)> {
    let server = backend.server();
    let mut documents = server.host.documents().filter(|_| server.client.progress);
    documents.find_map(|(document, view)| {
        let CheckProgress { began, percent } = document.session().progress()?;
        (began.elapsed() > PROGRESS_AFTER)
            .then(|| (notices::inert(&view.project.root_file().name()), percent))
    })
}
