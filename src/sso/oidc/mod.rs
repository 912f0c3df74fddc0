//! Signing in through an OpenID provider, which Google and Microsoft also are.

pub mod code_flow;
pub mod discovery;

use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde_json::{Map, Value};

use self::code_flow::{Secrets, Tokens};
use self::discovery::{Issuer, Key};
use super::connections::{Connection, Provider};
use crate::domain::attributes::{Reading, Said};
use crate::domain::diagnosis::{Diagnosed, Failure, quoted};
use crate::domain::email::domain_of;
use crate::domain::error::Result;
use crate::domain::id_token::{self, Expected, GOOGLE};
use crate::domain::sign_in::{ConnectionType, Method};
use crate::infra::app::App;

type Claims = Map<String, Value>;

pub fn authorization_url(
    app: &App,
    connection: &Connection,
    issuer: &Issuer,
    secrets: &Secrets,
    more: &[(&str, &str)],
) -> Result<String> {
    let usual = || {
        let groups = connection.r#type == ConnectionType::Oidc
            && issuer.scopes_supported.iter().flatten().any(|scope| scope == "groups");
        ["email", "profile"].into_iter().chain(groups.then_some("groups")).map(String::from).collect()
    };
    let mut scopes = connection.settings.scopes.clone().unwrap_or_else(usual);
    scopes.retain(|scope| scope != "openid");
    scopes.insert(0, "openid".to_owned());
    let own = [("scope", &*scopes.join(" ")), ("nonce", &secrets.nonce)];
    secrets.authorization_url(app, connection, &issuer.authorization_endpoint, &[&own, more].concat())
}

/// `named_issuer` is the callback's `iss` parameter (RFC 9207).
pub async fn finish(
    app: &App,
    connection: &mut Connection,
    issuer: Issuer,
    secrets: &Secrets,
    code: &str,
    named_issuer: Option<&str>,
) -> Diagnosed<Reading> {
    if let Some(named) =
        named_issuer.filter(|named| *named != issuer.issuer && connection.r#type != ConnectionType::Microsoft)
    {
        return Err(Failure::new(
            "wrong_issuer",
            format!("The answer came from {}, and not from `{}`.", quoted(named), issuer.issuer),
        ));
    }
    if named_issuer.is_none() && issuer.authorization_response_iss_parameter_supported == Some(true) {
        let reason = "The answer has no `iss` parameter, though the provider's discovery document promises one.";
        return Err(Failure::new("wrong_issuer", reason));
    }
    let methods = issuer.token_endpoint_auth_methods_supported.as_ref();
    let basic = methods.is_none_or(|methods| methods.iter().any(|method| method == "client_secret_basic"));
    let tokens = secrets.redeem(app, connection, &issuer.token_endpoint, code, basic).await?;
    let token = tokens.id_token.as_deref();
    let token = token.ok_or_else(|| {
        Failure::new("no_id_token", "The provider sent no ID token. Allow the scope `openid` for this client.")
    })?;

    let attributes = verified_claims(app, connection, token).await?;
    let subject = attributes.get("sub").and_then(Value::as_str).filter(|sub| !sub.is_empty()).map(String::from);
    let mut said = Said { subject, attributes, incomplete: false };
    let client_id = connection.settings.client_id.as_deref().unwrap_or_default();
    id_token::judge(
        &said,
        Expected { issuer: &issuer.issuer, client_id, nonce: &secrets.nonce, now: app.clock.now() },
    )?;
    add_userinfo(app, connection, &issuer, &tokens, &mut said).await?;

    if connection.r#type == ConnectionType::Microsoft {
        // Any tenant's admin can set any address there, and `sub` is unique only within a tenant.
        said.attributes.remove("email_verified");
        said.subject = said.subject.take().map(|subject| format!("{}:{subject}", said.text("tid").unwrap_or_default()));
    }
    let mut reading = said.read(&connection.settings.attribute_mapping)?;
    let domain = domain_of(&reading.email);
    // Gmail's own addresses belong to no Workspace.
    let in_workspace = connection.r#type == ConnectionType::Google
        && !connection.domains.is_empty()
        && !["gmail.com", "googlemail.com"].contains(&domain);
    if in_workspace || (connection.r#type.method() == Method::Sso && id_token::is_world_wide(&issuer.issuer)) {
        let needs_workspace = in_workspace || issuer.issuer == GOOGLE;
        let listed = id_token::require_listed_domain(&said, domain, &connection.domains, needs_workspace);
        listed.map_err(|failure| failure.about(&reading.email))?;
        reading.email_verified = Some(reading.email_verified == Some(true));
    }
    Ok(reading)
}

/// Keys rotate unannounced, some under their old id, so a signature that fits none is reason to read them again.
async fn verified_claims(app: &App, connection: &mut Connection, token: &str) -> Diagnosed<Claims> {
    use Algorithm::*;

    let header = jsonwebtoken::decode_header(token).ok();
    let header =
        header.filter(|header| [RS256, RS384, RS512, PS256, PS384, PS512, ES256, ES384, EdDSA].contains(&header.alg));
    let header = header.ok_or_else(|| {
        Failure::new("unsigned", "The ID token is not signed with a public key. Have the provider use RS256.")
    })?;
    let mut validation = Validation::new(header.alg);
    (validation.validate_exp, validation.validate_aud) = (false, false);
    validation.required_spec_claims.clear();
    let verify = |connection: &Connection| {
        let Some(Provider::Oidc(issuer)) = connection.provider() else { return None };
        let keys = issuer.keys.iter().filter(|key| header.kid.is_none() || key.kid.is_none() || key.kid == header.kid);
        keys.filter_map(decoding_key).find_map(|key| jsonwebtoken::decode::<Claims>(token, &key, &validation).ok())
    };

    connection.read_keys_if_stale(app).await?;
    let mut claims = verify(connection);
    let mut reason = "The ID token's signature fits none of the keys that Muster has from the provider.".to_owned();
    if claims.is_none() {
        if let Some(trouble) = connection.look_for_new_keys(app).await? {
            reason = format!("{reason} Reading them again failed: {trouble}");
        }
        claims = verify(connection);
    }
    claims.map(|token| token.claims).ok_or_else(|| Failure::new("bad_signature", reason))
}

fn decoding_key(key: &Key) -> Option<DecodingKey> {
    let part = |part: &Option<String>| part.as_deref().map(|text| text.trim_end_matches('=').to_owned());
    match key.kty.as_str() {
        "RSA" => DecodingKey::from_rsa_components(&part(&key.n)?, &part(&key.e)?).ok(),
        "EC" => DecodingKey::from_ec_components(&part(&key.x)?, &part(&key.y)?).ok(),
        _ => DecodingKey::from_ed_components(&part(&key.x)?).ok(),
    }
}

/// Fills in what a thin ID token leaves out.
async fn add_userinfo(
    app: &App,
    connection: &Connection,
    issuer: &Issuer,
    tokens: &Tokens,
    said: &mut Said,
) -> Diagnosed<()> {
    let (Some(endpoint), Some(token)) = (&issuer.userinfo_endpoint, &tokens.access_token) else { return Ok(()) };
    let mut info: Claims = match code_flow::fetch(app, endpoint, token).await {
        Ok(info) => info,
        Err(_) if said.read(&connection.settings.attribute_mapping).is_ok() => {
            said.incomplete = true;
            return Ok(());
        }
        Err(cause) => {
            return Err(Failure::unreachable(format!(
                "The ID token has no email address, and the userinfo endpoint {cause}."
            )));
        }
    };
    if info.get("sub") != said.attributes.get("sub") {
        return Err(Failure::new(
            "wrong_subject",
            "The userinfo endpoint described someone other than the ID token's subject.",
        ));
    }
    // Each `email_verified` speaks only of the address beside it.
    match said.attributes.get("email") {
        Some(email) if info.get("email") != Some(email) => drop(info.remove("email_verified")),
        None => said
            .attributes
            .retain(|name, verified| !["email_verified", "xms_edov"].contains(&name.as_str()) || verified != true),
        Some(_) => {}
    }
    for (name, value) in info {
        said.attributes.entry(name).or_insert(value);
    }
    Ok(())
}
