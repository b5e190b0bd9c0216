//! Keeps other sites out. Any page in the user's browser can send requests to loopback, and by
//! pointing its own name at 127.0.0.1 could read the answers too.

use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const POLICY: &str = "default-src 'self'; img-src 'self' data: blob:; media-src blob:; base-uri \
                      'none'; form-action 'none'; frame-ancestors 'none'";

pub(crate) async fn guard(request: Request, next: Next) -> Response {
    if !is_ours(request.headers()) {
        return (StatusCode::FORBIDDEN, "The preview answers only its own page.\n").into_response();
    }
    let mut response = next.run(request).await;
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// Any port will do, since a forwarded one (`ssh -L`, a remote editor) has another number.
fn is_loopback(authority: &str) -> bool {
    let with_port = authority.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let host = with_port.map_or(authority, |(host, _)| host);
    ["127.0.0.1", "localhost", "[::1]"].iter().any(|name| host.eq_ignore_ascii_case(name))
}

fn is_ours(headers: &HeaderMap) -> bool {
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    // A page on another port of this machine is another site.
    let is_own = |authority: &str| authority.eq_ignore_ascii_case(host);
    let all = |name: &str, is_fine: &dyn Fn(&str) -> bool| {
        headers.get_all(name).iter().all(|value| value.to_str().is_ok_and(is_fine))
    };
    // An `<img>` on another site sends no `Origin`, but does say where it comes from.
    let is_link = headers.get("sec-fetch-mode").is_some_and(|mode| mode == "navigate");
    is_loopback(host)
        && all("host", &is_own)
        && all("origin", &|origin| origin.strip_prefix("http://").is_some_and(is_own))
        && all("sec-fetch-site", &|site| is_link || ["same-origin", "none"].contains(&site))
}
