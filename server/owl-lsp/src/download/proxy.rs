//! The proxies that the environment names. One that cannot be used is an error, never passed over.

use reqwest::{NoProxy, Proxy, Url};

const SCHEMES: [&str; 6] = ["http", "https", "socks4", "socks4a", "socks5", "socks5h"];

/// One for each scheme, since a redirect may change it.
pub fn from_environment() -> Result<Vec<Proxy>, String> {
    let exceptions = variable("NO_PROXY").unwrap_or_default();
    let exceptions: Vec<&str> = exceptions.split([',', ' ']).collect();
    if exceptions.contains(&"*") {
        return Ok(Vec::new());
    }
    let exceptions: Vec<&str> = exceptions.iter().map(|it| it.trim_start_matches('*')).collect();
    // Whoever sets only one of the variables hardly wants the other scheme to go around it.
    let for_http = first_of(["HTTP_PROXY", "ALL_PROXY", "HTTPS_PROXY"])?.map(Proxy::http);
    let for_https = first_of(["HTTPS_PROXY", "ALL_PROXY", "HTTP_PROXY"])?.map(Proxy::https);
    let proxies = for_http.into_iter().chain(for_https).map(|proxy| {
        let proxy = proxy.map_err(|error| error.without_url().to_string())?;
        Ok(proxy.no_proxy(NoProxy::from_string(&exceptions.join(","))))
    });
    proxies.collect()
}

/// The error does not repeat the value, which may hold a password.
fn first_of(names: [&str; 3]) -> Result<Option<Url>, String> {
    let Some((name, value)) = names.into_iter().find_map(|name| Some((name, variable(name)?)))
    else {
        return Ok(None);
    };
    let address = if value.contains("://") { value } else { format!("http://{value}") };
    match Url::parse(&address) {
        Ok(url) if SCHEMES.contains(&url.scheme()) && url.has_host() => Ok(Some(url)),
        _ => Err(format!("{name} is not the address of an HTTP, HTTPS or SOCKS proxy")),
    }
}

/// The name in lower case comes first, as for curl.
fn variable(name: &str) -> Option<String> {
    let values = [name.to_ascii_lowercase(), name.to_owned()].map(std::env::var_os);
    let mut values = values.iter().flatten().map(|it| it.to_string_lossy().trim().to_owned());
    values.find(|value| !value.is_empty())
}
