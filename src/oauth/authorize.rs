//! The authorization endpoint. Applications are the company's own, so nobody is asked for consent.
//!
//! Anyone can make a browser open this address, so it joins and activates nothing: an organization
//! that the person is not yet active in takes a sign-in.

use serde::{Deserialize, Serialize};

use super::tokens::Hint;
use super::{Answered, Refusal, SCOPES, codes, with_parameters};
use crate::access::Me;
use crate::applications::{self, Application};
use crate::domain::error::{Error, Result};
use crate::domain::ids::{CompanyId, OrganizationId};
use crate::domain::membership::Status;
use crate::infra::app::App;
use crate::roles::grants::Member;
use crate::tenancy::organizations;
use crate::{memberships, sessions};

const MAX_ECHO: usize = 2048;

/// Unknown parameters are ignored, as RFC 6749 says.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Request {
    client_id: Option<String>,
    redirect_uri: Option<String>,
    response_type: Option<String>,
    response_mode: Option<String>,
    scope: Option<String>,
    state: Option<String>,
    nonce: Option<String>,
    code_challenge: Option<String>,
    code_challenge_method: Option<String>,
    organization_id: Option<String>,
    prompt: Option<String>,
    max_age: Option<String>,
    login_hint: Option<String>,
    id_token_hint: Option<String>,
    request: Option<String>,
    request_uri: Option<String>,
}

pub enum Next {
    /// To the application, with a code or an error.
    Return(String),
    /// To one of our pages, and from there to `resume`.
    Ask { page: Page, company: CompanyId, organization: Option<OrganizationId>, hint: Option<String>, resume: String },
}

#[derive(Clone, Copy)]
pub enum Page {
    SignIn,
    ChooseOrganization,
}

/// An error is one that cannot be sent to the application, since it is not known to be one.
pub async fn authorize(app: &App, request: Request, me: Option<Me>) -> Result<Next> {
    let application = applications::find_client(app, request.client_id.as_deref().unwrap_or_default(), "").await?;
    let (application, _) = application.ok_or_else(|| Error::invalid("client_id", "is not that of an application"))?;
    let address = request.redirect_uri.as_ref().filter(|uri| application.redirects_to(uri));
    let address = address
        .ok_or_else(|| Error::invalid("redirect_uri", "must be exactly one of the application's redirect URIs"))?;

    let me = me.filter(|me| me.company_id == application.company_id);
    let (state, issuer) = (("state", request.state.as_deref()), ("iss", Some(app.settings.public_url.as_str())));
    let back = match decide(app, &application, &request, me).await {
        Ok(Ok(code)) => with_parameters(address, [("code", Some(code.as_str())), state, issuer]),
        Ok(Err(ask)) => return Ok(ask),
        Err(Refusal { error: "server_error" | "temporarily_unavailable", cause }) => return Err(*cause),
        Err(refusal) => {
            let description = refusal.description();
            with_parameters(
                address,
                [("error", Some(refusal.error)), ("error_description", Some(&description)), state, issuer],
            )
        }
    };
    back.map(Next::Return)
}

/// A code, or what to ask the person first.
async fn decide(
    app: &App,
    application: &Application,
    request: &Request,
    me: Option<Me>,
) -> Answered<Result<String, Next>> {
    let challenge = request.validate()?;
    let asked = request.organization_id.as_ref().map(|id| id.parse().map(OrganizationId)).transpose();
    let asked = asked.map_err(|_| Error::invalid("organization_id", "must be a UUID"))?;
    let max_age = request.max_age.as_ref().map(|seconds| seconds.parse::<u32>()).transpose();
    let max_age = max_age.map_err(|_| Error::invalid("max_age", "must be a number of seconds"))?;
    let expected = match &request.id_token_hint {
        Some(token) => Some(
            Hint::read(app, token)
                .await?
                .filter(|hint| hint.aud == application.client_id)
                .ok_or_else(|| Error::invalid("id_token_hint", "is not an ID token of this application"))?
                .sub,
        ),
        None => None,
    };
    if let Some(id) = asked {
        let found = organizations::find(&mut *app.db().await?, id)
            .await?
            .filter(|found| found.company_id == application.company_id);
        found.ok_or_else(|| Error::invalid("organization_id", "is not an organization of this company"))?;
    }
    let ask = |page, unless_silent| {
        if request.prompts("none") {
            return Err(Refusal::new(unless_silent, "The person must sign in first."));
        }
        // Or they would be asked again on their way back.
        let prompt =
            (matches!(page, Page::SignIn) && request.prompts("select_account")).then(|| "select_account".to_owned());
        let resumed = Request { prompt, max_age: None, login_hint: None, ..request.clone() };
        let resume =
            app.settings.url(&format!("/oauth/authorize?{}", serde_urlencoded::to_string(resumed).unwrap_or_default()));
        Ok(Err(Next::Ask {
            page,
            company: application.company_id,
            organization: asked,
            hint: request.login_hint.clone(),
            resume,
        }))
    };

    let Some(me) = me else { return ask(Page::SignIn, "login_required") };
    let mut change = me.change(app).await?;
    let Some(session) = sessions::by_id(&mut change, me.require_session()?).await? else {
        return ask(Page::SignIn, "login_required");
    };
    let age = (change.now - session.authenticated_at).as_seconds_f64();
    if request.prompts("login") || max_age.is_some_and(|max_age| age > max_age.into()) {
        return ask(Page::SignIn, "login_required");
    }
    if expected.is_some_and(|user| user != me.user_id) {
        return Err(Refusal::new("login_required", "Someone other than the person of id_token_hint is signed in."));
    }
    if request.prompts("select_account") && asked.is_none() {
        return ask(Page::ChooseOrganization, "account_selection_required");
    }
    let organization_id = asked.or(session.organization_id);
    if let Some(organization_id) = organization_id {
        let reached = me.reach.scope.covers(organizations::load(change.db(), organization_id).await?.reference());
        let standing = memberships::standing(&mut change, Member { user_id: me.user_id, organization_id }).await?;
        match standing.filter(|_| reached).map(|standing| standing.status()) {
            Some(Status::Active) => {}
            Some(Status::Disabled) => {
                return Err(Refusal::new("access_denied", "The membership of this organization is disabled."));
            }
            None | Some(Status::Staged | Status::Invited) => return ask(Page::SignIn, "interaction_required"),
        }
    }
    let asked_for =
        |scope: &&&str| request.scope.as_deref().unwrap_or_default().split(' ').any(|asked| asked == **scope);
    let promise = codes::Promise {
        application_id: application.id,
        redirect_uri: request.redirect_uri.clone().unwrap_or_default(),
        challenge: challenge.to_owned(),
        nonce: request.nonce.clone(),
        scopes: SCOPES.iter().filter(asked_for).map(|scope| (*scope).to_owned()).collect(),
        organization_id,
    };
    let code = codes::issue(&mut change, session.id, &promise).await?;
    change.commit().await?;
    Ok(Ok(code))
}

impl Request {
    fn prompts(&self, value: &str) -> bool {
        self.prompt.iter().flat_map(|prompt| prompt.split(' ')).any(|prompt| prompt == value)
    }

    /// Gives the PKCE challenge.
    fn validate(&self) -> Answered<&str> {
        let invalid = |parameter, cause| Err(Error::invalid(parameter, cause).into());
        let challenge = self.code_challenge.as_deref().unwrap_or_default();
        match self.response_type.as_deref() {
            _ if self.request.is_some() => Err(Refusal::new("request_not_supported", "Send plain parameters.")),
            _ if self.request_uri.is_some() => Err(Refusal::new("request_uri_not_supported", "Send plain parameters.")),
            None => Err(Refusal::missing("response_type")),
            Some(kind) if kind != "code" => Err(Refusal::new("unsupported_response_type", "Only `code` is supported.")),
            _ if self.response_mode.as_ref().is_some_and(|mode| mode != "query") => {
                invalid("response_mode", "must be query")
            }
            _ if challenge.len() != 43 => {
                invalid("code_challenge", "is required, as the 43 characters that PKCE's S256 gives")
            }
            _ if self.code_challenge_method.as_deref() != Some("S256") => {
                invalid("code_challenge_method", "must be S256")
            }
            _ if self.prompts("none") && self.prompt.as_deref() != Some("none") => {
                invalid("prompt", "cannot hold anything beside none")
            }
            _ if self.nonce.as_ref().is_some_and(|nonce| nonce.len() > MAX_ECHO) => {
                invalid("nonce", "must be at most 2048 bytes long")
            }
            _ => Ok(challenge),
        }
    }
}
