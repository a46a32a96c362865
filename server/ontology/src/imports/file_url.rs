//! The paths that the `file:` URLs in imports and catalogs name.

use std::path::{Path, PathBuf};

use url::Url;

/// The path of a `file:` URL that is written in the file at `referrer`.
pub(super) fn local_path(url: &Url, referrer: Option<&Path>) -> Option<PathBuf> {
    let referrer = referrer.and_then(|path| Url::from_file_path(path).ok());
    within_reach(url, referrer.as_ref().and_then(Url::host_str))?.to_file_path().ok()
}

/// Whether it is a `file:` URL with a host. A parsed URL has none in place of `localhost`.
pub(super) fn is_on_a_host(url: &Url) -> bool {
    url.scheme() == "file" && url.has_host()
}

/// A file on a Windows share may name others on its own host. No other host is contacted: that
/// would use the network unasked, and hand the user's login to it.
fn within_reach(url: &Url, own_host: Option<&str>) -> Option<Url> {
    if url.scheme() != "file" {
        return None;
    }
    let is_own = |host: &str| own_host.is_some_and(|own| own.eq_ignore_ascii_case(host));
    if let Some(host) = url.host_str() {
        return is_own(host).then(|| url.clone());
    }
    // Java writes a share as `file:////host/share/…`.
    let path = url.path().trim_start_matches('/');
    match path.split_once('/') {
        Some((host, _)) if is_own(host) => Url::parse(&format!("file://{path}")).ok(),
        _ => Some(url.clone()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reached(referrer: &str, reference: &str) -> Option<String> {
        let referrer = Url::parse(referrer).unwrap();
        within_reach(&referrer.join(reference).unwrap(), referrer.host_str()).map(String::from)
    }

    #[test]
    fn a_file_on_a_share_reaches_its_own_host_and_the_local_disks() {
        let from_share = |reference| reached("file://lab/share/a.ofn", reference);
        for same in ["b.ofn", "/share/b.ofn", "file://LAB/share/b.ofn", "file:////Lab/share/b.ofn"]
        {
            assert_eq!(from_share(same).as_deref(), Some("file://lab/share/b.ofn"), "{same}");
        }
        assert_eq!(from_share("file:///C:/b.ofn").as_deref(), Some("file:///C:/b.ofn"));
    }

    #[test]
    fn no_other_host_is_reached() {
        for referrer in ["file://lab/share/a.ofn", "file:///C:/a.ofn"] {
            for other in ["file://other/share/b", "//other/share/b", r"\\other\b", "http://lab/b"] {
                assert_eq!(reached(referrer, other), None, "{other} from {referrer}");
            }
        }
    }
}
