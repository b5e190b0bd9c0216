//! Keeps other sites out. Any page in the user's browser can send requests to loopback, and by
//! pointing its own name at 127.0.0.1 could read the answers too.

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const POLICY: &str = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action \
                      'none'; frame-ancestors 'none'";

pub(super) async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    if !is_ours(request.headers(), port) {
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

fn is_ours(headers: &HeaderMap, port: u16) -> bool {
    let is_own = |authority: &str| {
        let (host, given) = authority.split_once(':').unwrap_or((authority, "80"));
        (host == "127.0.0.1" || host.eq_ignore_ascii_case("localhost")) && given == port.to_string()
    };
    let all = |name: &str, is_fine: &dyn Fn(&str) -> bool| {
        headers.get_all(name).iter().all(|value| value.to_str().is_ok_and(is_fine))
    };
    // An `<img>` on another site sends no `Origin`, but does say where it comes from.
    let is_link = headers.get("sec-fetch-mode").is_some_and(|mode| mode == "navigate");
    headers.contains_key(header::HOST)
        && all("host", &is_own)
        && all("origin", &|origin| origin.strip_prefix("http://").is_some_and(is_own))
        && all("sec-fetch-site", &|site| is_link || ["same-origin", "none"].contains(&site))
}
