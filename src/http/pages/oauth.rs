//! The OpenID provider's endpoints for browsers.

use axum::extract::{Request, State};
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use minijinja::context;
use serde::de::DeserializeOwned;

use super::journey::{Journey, Link, Prompt};
use super::{Browser, Posted};
use crate::access::Me;
use crate::domain::error::{Code, Result};
use crate::http::cookies::session_cookie;
use crate::http::extract::from_pairs;
use crate::http::receive;
use crate::infra::app::App;
use crate::oauth::authorize::{self, Next, Page};
use crate::oauth::logout::{self, Outcome};

pub async fn authorize(browser: Browser, me: Result<Me>, uri: Uri) -> Response {
    let app = &browser.app;
    let next = async {
        Ok(match authorize::authorize(app, parameters(&uri)?, signed_in(me)?).await? {
            Next::Return(address) => address,
            Next::Ask { page, company, organization, hint, resume } => {
                let link = Link { organization_id: organization, return_to: Some(resume), ..Link::default() };
                let journey = Journey::within(app, company, link).await?;
                match page {
                    Page::SignIn => journey.page_with(app, "/login", hint, Some(Prompt::Login)),
                    Page::ChooseOrganization => journey.page(app, "/organizations"),
                }
            }
        })
    };
    next.await.map_or_else(|error| browser.failure(error), |address| Redirect::to(&address).into_response())
}

/// Another site's POST comes without the session's cookie, and the GET that follows comes with it.
pub async fn as_get(State(app): State<App>, request: Request) -> Result<Redirect> {
    let path = request.uri().path().to_owned();
    let form = receive::ordinary(&app, request).await?;
    let query =
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(url::form_urlencoded::parse(&form)).finish();
    Ok(Redirect::to(&app.settings.url(&format!("{path}?{query}"))))
}

pub async fn sign_out(browser: Browser, me: Result<Me>, uri: Uri) -> Response {
    end_session(&browser, me, &uri, false).await.unwrap_or_else(|error| browser.failure(error))
}

pub async fn confirm_sign_out(browser: Browser, me: Result<Me>, uri: Uri, Posted(form): Posted) -> Response {
    async { end_session(&browser, me, &uri, form.map(|_| true)?).await }
        .await
        .unwrap_or_else(|error| browser.failure(error))
}

async fn end_session(browser: &Browser, me: Result<Me>, uri: &Uri, confirmed: bool) -> Result<Response> {
    let request: logout::Request = parameters(uri)?;
    let page = match logout::sign_out(&browser.app, &request, signed_in(me)?, confirmed).await? {
        Outcome::Confirm => {
            let request = serde_urlencoded::to_string(&request).unwrap_or_default();
            return Ok(browser.page(StatusCode::OK, "sign-out", context! { request }));
        }
        Outcome::Done { return_to: Some(address) } => Redirect::to(&address).into_response(),
        Outcome::Done { return_to: None } => browser.notice(StatusCode::OK, "signed-out", context! {}),
    };
    Ok(([(header::SET_COOKIE, session_cookie(&browser.app, None))], page).into_response())
}

fn parameters<T: DeserializeOwned>(uri: &Uri) -> Result<T> {
    from_pairs(uri.query().unwrap_or_default().as_bytes(), |_| true)
}

/// A fault of ours must not be taken for having no session.
fn signed_in(me: Result<Me>) -> Result<Option<Me>> {
    match me {
        Err(error) if matches!(error.code, Code::Unavailable | Code::Internal) => Err(error),
        me => Ok(me.ok().filter(|me| me.session_id.is_some())),
    }
}
