//! Reading a person out of a provider's OIDC claims or SAML attributes.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::diagnosis::{Diagnosed, Failure, quoted};
use super::email::Email;
use super::input::optional;
use super::text::{ExternalId, Name};

const MAX_GROUPS: usize = 2000;

/// The claim or attribute that holds each thing. One that is left out is looked for under the usual names.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct AttributeMapping {
    /// By default `sub`, or the NameID.
    #[serde(deserialize_with = "optional")]
    pub subject: Option<ExternalId>,
    #[serde(deserialize_with = "optional")]
    pub email: Option<ExternalId>,
    #[serde(deserialize_with = "optional")]
    pub given_name: Option<ExternalId>,
    #[serde(deserialize_with = "optional")]
    pub family_name: Option<ExternalId>,
    #[serde(deserialize_with = "optional")]
    pub groups: Option<ExternalId>,
}

// Each list is in order of preference. A URI matches by its last segment, in any case and with any punctuation.
const EMAIL: &[&str] =
    &["email", "emailaddress", "mail", "useremail", "urnoid0923421920030010013", "urnoid12840113549191"];
const LOGIN: &[&str] = &["upn", "userprincipalname", "preferredusername", "uniquename"];
/// Entra ID's SAML attribute for the login name. A plain `name` is a display name, which its owner can make any address.
const ENTRA_LOGIN: &str = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/name";
const GIVEN_NAME: &[&str] = &["givenname", "firstname", "userfirstname", "urnoid25442"];
const FAMILY_NAME: &[&str] = &["familyname", "surname", "lastname", "userlastname", "sn", "urnoid2544"];
const FULL_NAME: &[&str] = &["displayname", "name", "cn", "urnoid216840111373031241"];
const GROUPS: &[&str] = &["groups", "group", "cognitogroups", "memberof", "ismemberof", "urnoid13614159231511"];
const LASTING_ID: &[&str] =
    &["objectidentifier", "urnoasisnamestcsamlattributesubjectid", "urnoasisnamestcsamlattributepairwiseid"];

/// What a provider said, once its signature has been checked.
#[derive(Debug, Default)]
pub struct Said {
    /// `sub`, or a NameID that is not transient.
    pub subject: Option<String>,
    pub attributes: Map<String, Value>,
    /// Some of what it knows could not be fetched, so missing groups are unknown.
    pub incomplete: bool,
}

#[derive(Debug)]
pub struct Reading {
    pub subject: ExternalId,
    pub email: Email,
    pub email_verified: Option<bool>,
    pub given_name: Option<String>,
    pub family_name: Option<String>,
    /// `None` if they are unknown, which is not the same as none.
    pub groups: Option<Vec<String>>,
}

impl Said {
    pub fn read(&self, mapping: &AttributeMapping) -> Diagnosed<Reading> {
        let (email, is_email_claim) =
            self.email(mapping).ok_or_else(|| self.lacks("no_email", "email address", "email"))?;
        let subject = match &mapping.subject {
            Some(_) => self.first(&mapping.subject, &[]),
            None => self.subject.clone().or_else(|| self.first(&None, LASTING_ID)).or_else(|| Some(email.to_string())),
        };
        let subject = subject.and_then(|subject| subject.parse().ok());
        let subject = subject
            .ok_or_else(|| self.lacks("no_subject", "lasting id of at most 255 characters", "subject").about(&email))?;

        let (mut given_name, mut family_name) =
            (self.first(&mapping.given_name, GIVEN_NAME), self.first(&mapping.family_name, FAMILY_NAME));
        if given_name.is_none() && family_name.is_none() {
            let full =
                self.values(&None, FULL_NAME).find(|name| !name.contains('@')).and_then(|name| Name::salvage(&name));
            (given_name, family_name) =
                full.map(|name| name.given_and_family()).map_or((None, None), |(given, family)| (Some(given), family));
        }
        let email_verified = self.email_verified(is_email_claim);
        Ok(Reading { subject, email, email_verified, given_name, family_name, groups: self.groups(mapping) })
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.attributes.get(name)?.as_str()
    }

    /// Some providers send a boolean as a string.
    pub fn flag(&self, name: &str) -> Option<bool> {
        texts(self.attributes.get(name)?).next().map(|text| is_yes(&text))
    }

    /// The provider's word covers its `email` claim and no other. A denial is heeded under any spelling,
    /// whatever it covers, and what could not be fetched may have held one.
    fn email_verified(&self, is_email_claim: bool) -> Option<bool> {
        if self.values(&None, &["emailverified"]).any(|text| !is_yes(&text)) {
            return Some(false);
        }
        let said = self.flag("email_verified").or(self.flag("xms_edov"));
        said.filter(|verified| is_email_claim || !verified).or(self.incomplete.then_some(false))
    }

    /// The address, and whether it is that of the `email` claim.
    fn email(&self, mapping: &AttributeMapping) -> Option<(Email, bool)> {
        let logins = self.values(&None, LOGIN).chain(self.attributes.get(ENTRA_LOGIN).into_iter().flat_map(texts));
        let fallbacks = mapping.email.is_none().then(|| self.subject.clone().into_iter().chain(logins));
        let mut candidates = self.values(&mapping.email, EMAIL).chain(fallbacks.into_iter().flatten());
        let email: Email = candidates.find_map(|text| text.parse().ok())?;
        let is_email_claim = self.text("email").and_then(|text| text.parse::<Email>().ok()).as_ref() == Some(&email);
        Some((email, is_email_claim))
    }

    fn groups(&self, mapping: &AttributeMapping) -> Option<Vec<String>> {
        let groups = group_names(self.values(&mapping.groups, GROUPS));
        // Entra ID replaces a long list by a pointer to it. Providers leave out an empty one.
        let pointer = self.attributes.get("_claim_names").is_some_and(|names| names.get("groups").is_some())
            || self.attributes.keys().any(|name| ["hasgroups", "groupslink"].contains(&plain(name).as_str()));
        (!groups.is_empty() || !(pointer || self.incomplete)).then_some(groups)
    }

    fn first(&self, named: &Option<ExternalId>, usual: &[&str]) -> Option<String> {
        self.values(named, usual).next()
    }

    fn values(&self, named: &Option<ExternalId>, usual: &[&str]) -> impl Iterator<Item = String> + use<> {
        let found: Vec<&Value> = match named {
            Some(name) => {
                // A dotted name reaches into an object, as Keycloak's `realm_access.roles` needs.
                let nested = || {
                    name.split_once('.').and_then(|(top, rest)| {
                        rest.split('.').try_fold(self.attributes.get(top)?, |value, key| value.get(key))
                    })
                };
                self.attributes.get(&**name).or_else(nested).into_iter().collect()
            }
            None => {
                let under = |wanted: &&str| {
                    self.attributes
                        .iter()
                        .filter(|(name, _)| plain(name) == *wanted)
                        .map(|(_, value)| value)
                        .collect::<Vec<_>>()
                };
                usual.iter().flat_map(under).collect()
            }
        };
        found.into_iter().flat_map(texts).collect::<Vec<_>>().into_iter()
    }

    fn lacks(&self, code: &'static str, thing: &str, field: &str) -> Failure {
        let sent = self.attributes.keys().take(40).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
        let sent = if sent.is_empty() { "nothing else" } else { &sent };
        Failure::new(
            code,
            format!(
                "The provider sent no {thing}. Have it send one, or name the claim in attributeMapping.{field}. It sent {sent}."
            ),
        )
    }
}

/// The names that can be stored. One that cannot is in no mapping either.
pub fn group_names(names: impl IntoIterator<Item = String>) -> Vec<String> {
    super::input::distinct(names.into_iter().filter_map(|name| name.parse::<ExternalId>().ok()).take(MAX_GROUPS))
}

fn is_yes(text: &str) -> bool {
    text == "1" || text.eq_ignore_ascii_case("true")
}

fn plain(name: &str) -> String {
    let last = name.rsplit('/').next().unwrap_or(name);
    last.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

fn texts(value: &Value) -> impl Iterator<Item = String> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().filter_map(|item| match item {
        Value::String(text) => Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
        Value::Number(_) | Value::Bool(_) => Some(item.to_string()),
        Value::Null | Value::Array(_) | Value::Object(_) => None,
    })
}
