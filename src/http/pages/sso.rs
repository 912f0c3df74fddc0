//! The browser's way in through a connection.

use axum::extract::Request;
use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use minijinja::context;

use super::journey::{Journey, Link};
use super::{Browser, SUBMIT_SCRIPT, steps};
use crate::domain::diagnosis::Failure;
use crate::domain::error::{Error, OrNotFound, Result};
use crate::domain::ids::ConnectionId;
use crate::http::cookies;
use crate::http::extract::{Id, from_pairs};
use crate::http::receive;
use crate::http::reply::{public, retry_after, status_of};
use crate::infra::app::App;
use crate::infra::rate_limit::Limit;
use crate::infra::secrets::new_token;
use crate::sso::browser::{self as round_trip, Departure, Goal};
use crate::sso::connections::{self, Connection};
use crate::sso::{self, failures, saml};

/// Tells one browser from another, so that nobody can finish their own sign-in in someone else's.
const COOKIE: &str = "muster_sso";

pub async fn login(browser: Browser, id: Result<Id<ConnectionId>>, uri: Uri, headers: HeaderMap) -> Response {
    let app = &browser.app;
    let departed = async {
        let connection = find(app, id).await?;
        let link: Link = from_pairs(uri.query().unwrap_or_default().as_bytes(), |_| true)?;
        let journey = Journey::within(app, connection.company_id, link).await?;
        // Kept if there is one, so that sign-ins in two tabs can both finish.
        let mark = cookies::read(app, &headers, COOKIE)
            .filter(|mark| mark.len() == 43 && mark.bytes().all(|byte| byte.is_ascii_graphic()));
        let mark = mark.map_or_else(|| new_token(""), |mark| Ok(mark.to_owned()))?;
        let goal = Goal { organization_id: journey.organization_id, return_to: journey.return_to.clone() };
        let page = match round_trip::depart(app, &connection, goal, &mark, journey.email.as_deref(), &browser.client)
            .await?
        {
            Departure::Redirect(url) => Redirect::to(&url).into_response(),
            Departure::Post { action, fields } => {
                let values = context! { action, fields, provider => connection.name, script => SUBMIT_SCRIPT, ..journey.values() };
                browser.page(StatusCode::OK, "sso-post", values)
            }
        };
        // A provider's POST brings only a cookie that is SameSite=None, which must be Secure.
        let same_site = if app.settings.is_https() { "None" } else { "Lax" };
        Ok(([(header::SET_COOKIE, cookies::write(app, COOKIE, &mark, 3600, same_site))], page).into_response())
    };
    departed.await.unwrap_or_else(|error| browser.failure(error))
}

pub async fn callback(browser: Browser, id: Result<Id<ConnectionId>>, request: Request) -> Response {
    let app = &browser.app;
    let arrived = async {
        let mut connection = find(app, id).await?;
        Limit::SSO_BY_CLIENT.spend(app, &mut *app.db().await?, browser.client.network()).await?;
        let mark = cookies::read(app, request.headers(), COOKIE).map(String::from);
        // Anyone can send this, so the reason that the admin reads quotes none of it.
        let malformed =
            |_| Failure::new("malformed", "A parameter of the callback is repeated or holds a NUL character.");
        let read = |encoded: &[u8]| from_pairs(encoded, |_| true).map_err(malformed);
        let callback = match *request.method() {
            Method::POST => receive::ordinary(app, request).await.map_err(Failure::from).and_then(|form| read(&form)),
            _ => read(request.uri().query().unwrap_or_default().as_bytes()),
        };

        let mut goal = Goal::default();
        let vouched = async { round_trip::arrive(app, &mut connection, callback?, mark.as_deref(), &mut goal).await };
        let outcome = match vouched.await {
            Ok(assertion) => sso::sign_in(app, &connection, assertion, &browser.client).await,
            Err(failure) => Err(failures::record(app, &connection, failure).await),
        };
        let link = Link { organization_id: goal.organization_id, return_to: goal.return_to, ..Link::default() };
        let journey = Journey::within(app, connection.company_id, link).await?;
        Ok(steps::advance(&browser, &journey, outcome).await.unwrap_or_else(|error| refusal(&browser, &journey, error)))
    };
    arrived.await.unwrap_or_else(|error| browser.failure(error))
}

pub async fn metadata(browser: Browser, id: Result<Id<ConnectionId>>) -> Result<impl IntoResponse> {
    let xml = saml::metadata::own(&browser.app, &find(&browser.app, id).await?).or_not_found("SAML connection")?;
    Ok(([(header::CONTENT_TYPE, "application/samlmetadata+xml")], xml))
}

async fn find(app: &App, id: Result<Id<ConnectionId>>) -> Result<Connection> {
    let Id(id) = id?;
    connections::load(&mut *app.db().await?, id).await
}

fn refusal(browser: &Browser, journey: &Journey, error: Error) -> Response {
    let Error { code, message, reference, retry_after_seconds, .. } = public(error);
    let page = browser.page(
        status_of(code),
        "sso-failure",
        context! { code, explanation => message, reference, ..journey.values() },
    );
    (retry_after(retry_after_seconds), page).into_response()
}
