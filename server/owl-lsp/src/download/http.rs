//! One GET request, with limits on its time and size.

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use indicatif::HumanBytes;
use owl_lsp_ide::imports::is_web_address;
use owl_lsp_ontology::MAX_FILE_BYTES;
use reqwest::header::{ACCEPT, ACCEPT_ENCODING, CONTENT_ENCODING};
use reqwest::{Client, Response, Url};
use rustls::{ClientConfig, RootCertStore};
use tokio::time::{Instant, interval_at, sleep, timeout};

use super::proxy;

const MEDIA_TYPES: &str = "text/owl-functional, application/rdf+xml;q=0.9, \
    application/owl+xml;q=0.9, text/turtle;q=0.9, text/owl-manchester;q=0.8, \
    application/ld+json;q=0.5, */*;q=0.1";
const LONGEST_DOWNLOAD: Duration = Duration::from_secs(30 * 60);
const FIRST_REPORT_AFTER: Duration = Duration::from_secs(2);
const BETWEEN_REPORTS: Duration = Duration::from_secs(10);

pub struct HttpAnswer {
    /// After any redirects.
    pub address: Url,
    /// Perhaps packed with gzip.
    pub body: Vec<u8>,
}

#[derive(Clone, Copy)]
pub enum DownloadProgress {
    Waiting,
    Receiving { bytes: u64, total: Option<u64> },
}

impl fmt::Display for DownloadProgress {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            DownloadProgress::Waiting => write!(formatter, "waiting for the server"),
            DownloadProgress::Receiving { bytes, total: None } => {
                write!(formatter, "{} so far", HumanBytes(bytes))
            }
            DownloadProgress::Receiving { bytes, total: Some(total) } => {
                write!(formatter, "{} of {}", HumanBytes(bytes), HumanBytes(total))
            }
        }
    }
}

/// `patience` is how long the body may stall. The answer may take twice that to start.
pub fn get(
    address: &str,
    patience: Duration,
    report: &mut dyn FnMut(DownloadProgress),
) -> Result<HttpAnswer, String> {
    if cfg!(fuzzing) {
        return Err("a fuzzer's input must not reach the network".into());
    }
    if !is_web_address(address) {
        return Err("it is not an http or https address".into());
    }
    let address = Url::parse(address).map_err(|error| error.to_string())?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| error.to_string())?;
    let answer = runtime.block_on(async {
        let progress = Cell::new(DownloadProgress::Waiting);
        let reports = async {
            let mut timer = interval_at(Instant::now() + FIRST_REPORT_AFTER, BETWEEN_REPORTS);
            loop {
                timer.tick().await;
                report(progress.get());
            }
        };
        tokio::select! {
            answer = transfer(address, patience, &progress) => answer,
            () = sleep(LONGEST_DOWNLOAD) => Err("it takes more than 30 minutes".into()),
            never = reports => never,
        }
    });
    // A name lookup that hangs must not be waited for.
    runtime.shutdown_background();
    answer
}

async fn transfer(
    address: Url,
    patience: Duration,
    progress: &Cell<DownloadProgress>,
) -> Result<HttpAnswer, String> {
    let (tls, certificate_fault) = tls_settings()?;
    let client = Client::builder()
        .user_agent(concat!("owl-lsp/", env!("CARGO_PKG_VERSION")))
        .tls_backend_preconfigured(tls)
        .referer(false)
        .no_proxy();
    let client = proxy::from_environment()?.into_iter().fold(client, |it, proxy| it.proxy(proxy));
    let request = client.build().map_err(describe)?.get(address);
    let request = request.header(ACCEPT, MEDIA_TYPES).header(ACCEPT_ENCODING, "gzip");
    let mut response =
        (unless_stalled(patience.saturating_mul(2), request.send()).await).map_err(|cause| {
            match &certificate_fault {
                Some(fault) if cause.contains("certificate") => format!("{cause}; {fault}"),
                _ => cause,
            }
        })?;
    check_head(&response)?;

    let (mut body, total) = (Vec::new(), response.content_length());
    loop {
        progress.set(DownloadProgress::Receiving { bytes: body.len() as u64, total });
        if total.unwrap_or(body.len() as u64) > MAX_FILE_BYTES as u64 {
            return Err("it is larger than the limit of 1 GiB".into());
        }
        let Some(chunk) = unless_stalled(patience, response.chunk()).await? else { break };
        body.extend_from_slice(&chunk);
    }
    let mut address = response.url().clone();
    address.set_fragment(None);
    // It may be written into the copy.
    let _ = (address.set_username(""), address.set_password(None));
    Ok(HttpAnswer { address, body })
}

fn check_head(response: &Response) -> Result<(), String> {
    if !matches!(response.status().as_u16(), 200 | 203) {
        return Err(format!("the server answered {}", response.status()));
    }
    let Some(encoding) = response.headers().get(CONTENT_ENCODING) else { return Ok(()) };
    match &*String::from_utf8_lossy(encoding.as_bytes()).to_ascii_lowercase() {
        other @ ("br" | "zstd" | "deflate" | "compress") => {
            Err(format!("the server packed it with {other}, though only gzip was asked for"))
        }
        // Gzip is told from the content, and some servers name a character set here.
        _ => Ok(()),
    }
}

async fn unless_stalled<T>(
    patience: Duration,
    step: impl Future<Output = reqwest::Result<T>>,
) -> Result<T, String> {
    let stalled = |_| format!("the server sent nothing for {} s", patience.as_secs_f64());
    timeout(patience, step).await.map_err(stalled)?.map_err(describe)
}

/// The outer errors of the chain only name the layers that the cause passed through.
fn describe(error: reqwest::Error) -> String {
    let error = error.without_url();
    let chain = std::iter::successors(Some(&error as &dyn std::error::Error), |it| it.source());
    let messages: Vec<String> = chain.map(ToString::to_string).collect();
    let cause = messages.last().cloned().unwrap_or_default();
    let is_about = |word: &str| messages.iter().any(|it| it.to_lowercase().contains(word));
    if is_about("causedasendentity") {
        "cannot connect: the server presents an authority's certificate, not one of its own".into()
    } else if is_about("tunnel") || is_about("socks") {
        format!("the proxy failed: {cause}")
    } else if error.is_connect() {
        format!("cannot connect: {cause}")
    } else if error.is_body() || error.is_decode() {
        format!("the transfer broke off: {cause}")
    } else {
        cause
    }
}

/// Trusts Mozilla's roots, and the system's or those that `SSL_CERT_FILE` and `SSL_CERT_DIR` name.
/// Also gives the reason if some of these could not be read.
fn tls_settings() -> Result<(ClientConfig, Option<String>), String> {
    let (mut roots, system) = (RootCertStore::empty(), rustls_native_certs::load_native_certs());
    roots.add_parsable_certificates(webpki_root_certs::TLS_SERVER_ROOT_CERTS.iter().cloned());
    roots.add_parsable_certificates(system.certs);
    #[expect(deprecated, reason = "ring has no post-quantum keys, but builds in far less time")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let builder =
        ClientConfig::builder_with_provider(provider).with_safe_default_protocol_versions();
    let builder = builder.map_err(|error| error.to_string())?;
    let fault = system.errors.first().map(ToString::to_string);
    Ok((builder.with_root_certificates(roots).with_no_client_auth(), fault))
}
