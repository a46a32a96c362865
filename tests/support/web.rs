//! A web server on the loopback interface, for the download tests. It also serves as a proxy that
//! answers by itself.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};

#[derive(Clone)]
struct Page {
    /// The status, and any headers.
    head: String,
    body: Vec<u8>,
    /// The last byte never comes.
    stalls: bool,
}

#[derive(Default)]
struct Site {
    pages: HashMap<String, Page>,
    visits: Vec<String>,
}

pub struct WebServer {
    port: u16,
    site: Arc<Mutex<Site>>,
}

impl WebServer {
    pub fn start() -> WebServer {
        WebServer::with(answer)
    }

    /// It speaks SOCKS 5 first, and notes the host that was asked for as a visit.
    pub fn start_behind_socks() -> WebServer {
        WebServer::with(|mut stream, site| {
            let take = |count: u8| {
                let mut bytes = vec![0; count.into()];
                (&stream).read_exact(&mut bytes).unwrap();
                bytes
            };
            let methods = take(2)[1];
            take(methods);
            (&stream).write_all(&[5, 0]).unwrap();
            let length = take(5)[4];
            let host = String::from_utf8(take(length)).unwrap();
            take(2);
            site.lock().unwrap().visits.push(host);
            stream.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).unwrap();
            answer(stream, site);
        })
    }

    /// With HTTPS. Also gives its certificate, as PEM.
    pub fn start_with_tls() -> (WebServer, String) {
        let made = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        let key = rustls::pki_types::PrivateKeyDer::Pkcs8(made.signing_key.serialize_der().into());
        #[expect(deprecated, reason = "the other way needs a provider that is deprecated too")]
        let settings = rustls::ServerConfig::builder().with_no_client_auth();
        let settings =
            Arc::new(settings.with_single_cert(vec![made.cert.der().clone()], key).unwrap());
        let server = WebServer::with(move |stream, site| {
            let connection = rustls::ServerConnection::new(settings.clone()).unwrap();
            answer(rustls::StreamOwned::new(connection, stream), site);
        });
        (server, made.cert.pem())
    }

    fn with(handle: impl Fn(TcpStream, &Mutex<Site>) + Send + 'static) -> WebServer {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            WebServer { port: listener.local_addr().unwrap().port(), site: Arc::default() };
        let site = server.site.clone();
        std::thread::spawn(move || listener.incoming().flatten().for_each(|it| handle(it, &site)));
        server
    }

    pub fn address(&self, path: &str) -> String {
        format!("http://127.0.0.1:{}{path}", self.port)
    }

    /// Gives the page's address.
    pub fn serve(&self, path: &str, body: &str) -> String {
        self.serve_bytes(path, "200 OK", body.as_bytes())
    }

    /// `head` is the status, and any headers.
    pub fn serve_bytes(&self, path: &str, head: &str, body: &[u8]) -> String {
        self.add(path, Page { head: head.into(), body: body.into(), stalls: false })
    }

    pub fn stall(&self, path: &str) -> String {
        self.add(path, Page { head: "200 OK".into(), body: "Ontology()".into(), stalls: true })
    }

    pub fn redirect(&self, path: &str, target: &str) -> String {
        self.serve_bytes(path, &format!("302 Found\r\nLocation: {}", self.address(target)), b"")
    }

    fn add(&self, path: &str, page: Page) -> String {
        self.site.lock().unwrap().pages.insert(path.into(), page);
        self.address(path)
    }

    /// The target of each request: a path, or a whole address if it was asked as a proxy.
    pub fn visits(&self) -> Vec<String> {
        self.site.lock().unwrap().visits.clone()
    }
}

fn answer(mut stream: impl Read + Write, site: &Mutex<Site>) {
    let lines = BufReader::new(&mut stream).lines().map_while(Result::ok);
    let request: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let Some(target) = request.first().and_then(|line| line.split(' ').nth(1)) else { return };
    let page = {
        let mut site = site.lock().unwrap();
        site.visits.push(target.into());
        site.pages.get(target).cloned()
    };
    let Page { head, body, stalls } =
        page.unwrap_or(Page { head: "404 Not Found".into(), body: Vec::new(), stalls: false });
    let length = body.len() + usize::from(stalls);
    let head = format!("HTTP/1.1 {head}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n");
    drop(stream.write_all(&[head.as_bytes(), &body].concat()).and_then(|()| stream.flush()));
    if stalls {
        drop(stream.read_to_end(&mut Vec::new()));
    }
}
