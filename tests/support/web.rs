//! A web server on the loopback interface, for the download tests.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

#[derive(Default)]
struct Site {
    /// The status with any headers, and the body.
    pages: HashMap<String, (String, String)>,
    visits: Vec<String>,
}

pub struct WebServer {
    port: u16,
    site: Arc<Mutex<Site>>,
}

impl WebServer {
    pub fn start() -> WebServer {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            WebServer { port: listener.local_addr().unwrap().port(), site: Arc::default() };
        let site = server.site.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let request: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
                let path = request[0].split(' ').nth(1).unwrap();
                let mut site = site.lock().unwrap();
                site.visits.push(path.into());
                let missing = ("404 Not Found".into(), String::new());
                let (head, body) = site.pages.get(path).unwrap_or(&missing);
                let headers = format!("Connection: close\r\nContent-Length: {}", body.len());
                drop(write!(stream, "HTTP/1.1 {head}\r\n{headers}\r\n\r\n{body}"));
            }
        });
        server
    }

    pub fn address(&self, path: &str) -> String {
        format!("http://127.0.0.1:{}{path}", self.port)
    }

    /// Gives the page's address.
    pub fn serve(&self, path: &str, body: &str) -> String {
        self.site.lock().unwrap().pages.insert(path.into(), ("200 OK".into(), body.into()));
        self.address(path)
    }

    pub fn redirect(&self, path: &str, target: &str) -> String {
        let head = format!("302 Found\r\nLocation: {}", self.address(target));
        self.site.lock().unwrap().pages.insert(path.into(), (head, String::new()));
        self.address(path)
    }

    pub fn visits(&self) -> Vec<String> {
        self.site.lock().unwrap().visits.clone()
    }
}
