//! Output that is safe for a terminal and for the log of a CI job, and the progress bar.

use std::cell::RefCell;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use owl_lsp_reasoner::Progress;

use super::escaping::{has_runner_command, printable, tsv_cell, without_runner_commands};

type StdoutWriter = BufWriter<AutoStream<Stdout>>;

/// Standard output. Once its reader has gone, the rest is dropped and the exit status stays true.
pub struct StandardOutput {
    writer: StdoutWriter,
    error: Option<io::Error>,
    pub colours: bool,
}

impl StandardOutput {
    pub fn new() -> StandardOutput {
        let colours = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // Without colours nothing needs stripping, so the bytes pass straight through.
        let choice = if colours { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
        let writer = BufWriter::with_capacity(1 << 16, AutoStream::new(io::stdout(), choice));
        StandardOutput { writer, error: None, colours }
    }

    /// One line that may hold the user's text.
    pub fn line(&mut self, text: &str) {
        self.lines(&printable(text));
    }

    /// One line of TSV.
    pub fn row(&mut self, cells: [&str; 2]) {
        self.lines(&cells.map(tsv_cell).join("\t"));
    }

    /// Text whose control characters are all our own, and a line break.
    pub fn lines(&mut self, text: &str) {
        self.verbatim(&without_runner_commands(text));
    }

    /// Text that is escaped in full already, and a line break.
    pub fn verbatim(&mut self, text: &str) {
        self.streamed(|writer| writer.write_all(text.as_bytes()));
    }

    /// The whole content of a file, byte for byte unless it goes to a terminal. Escaping would
    /// change what it means, so it is refused where a CI runner might obey it.
    pub fn document(&mut self, text: &str) {
        if io::stdout().is_terminal() {
            text.lines().for_each(|line| self.line(&line.replace('\t', "    ")));
        } else if may_reach_a_runner() && has_runner_command(text) {
            let cause = "it holds text that the CI runner would obey; redirect it to a file";
            self.error = Some(io::Error::other(cause));
        } else if self.error.is_none() {
            self.error = self.writer.write_all(text.as_bytes()).err();
        }
    }

    /// As `verbatim`, for text that is written piece by piece.
    pub fn streamed(&mut self, write: impl FnOnce(&mut StdoutWriter) -> io::Result<()>) {
        if self.error.is_none() {
            self.error = write(&mut self.writer).and_then(|()| writeln!(self.writer)).err();
        }
    }

    pub fn flush(&mut self) {
        if self.error.is_none() {
            self.error = self.writer.flush().err();
        }
    }

    pub fn finish(mut self) -> Result<(), String> {
        self.flush();
        match self.error {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("cannot write the output: {error}"))
            }
            _ => Ok(()),
        }
    }
}

/// Whether this is a CI job, and standard output is not a file.
fn may_reach_a_runner() -> bool {
    const SET_BY_RUNNERS: [&str; 3] = ["GITHUB_ACTIONS", "TF_BUILD", "TEAMCITY_VERSION"];
    SET_BY_RUNNERS.iter().any(|name| std::env::var_os(name).is_some()) && !is_redirected_to_a_file()
}

#[cfg(unix)]
fn is_redirected_to_a_file() -> bool {
    let output = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    output.and_then(|it| std::fs::File::from(it).metadata()).is_ok_and(|it| it.is_file())
}

#[cfg(windows)]
fn is_redirected_to_a_file() -> bool {
    winapi_util::file::typ(winapi_util::HandleRef::stdout()).is_ok_and(|it| it.is_disk())
}

/// A line on standard error.
pub fn remark(text: &str) {
    // If standard error is closed, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{}", without_runner_commands(&printable(text)));
}

thread_local! {
    static BAR: RefCell<Option<ProgressBar>> = const { RefCell::new(None) };
}

/// Shows a bar on a terminal once the work has taken a while.
pub fn with_progress<T>(activity: &'static str, work: impl FnOnce(Progress<'_>) -> T) -> T {
    const PATIENCE: Duration = Duration::from_millis(500);
    if !io::stderr().is_terminal() {
        return work(&mut |_, _| {});
    }
    let bar = new_bar(activity);
    BAR.set(Some(bar.clone()));
    let (working, finished) = mpsc::channel::<()>();
    // One hard class reports no progress for long, so a timer shows the bar and keeps it alive.
    let ticker = std::thread::Builder::new().spawn({
        let bar = bar.clone();
        move || {
            while finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                if bar.is_hidden() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
        }
    });
    let result = work(&mut |done, total| {
        bar.set_length(total as u64);
        // The last step may be the longest.
        bar.set_position(done.min(total.saturating_sub(1)) as u64);
    });
    drop(working);
    drop(ticker.map(std::thread::JoinHandle::join));
    BAR.take().inspect(ProgressBar::finish_and_clear);
    result
}

/// Takes the bar off the screen while something else is printed.
pub fn without_progress(print: impl FnOnce()) {
    match BAR.with_borrow(Option::clone) {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

fn new_bar(activity: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}% {elapsed}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::hidden().with_style(style).with_message(activity)
}
