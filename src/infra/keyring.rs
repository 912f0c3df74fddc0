//! The RSA keys that sign tokens. Postgres holds them, and each replica keeps a copy.
//!
//! A key is published before it signs, and until every token that it signed has expired.

use std::sync::{Arc, PoisonError, RwLock};

use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::rsa::{KeyPair, KeySize, PublicKeyComponents};
use aws_lc_rs::signature::{KeyPair as _, RSA_PKCS1_SHA256};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use chrono::TimeDelta;
use jsonwebtoken::{Algorithm, DecodingKey, Header, Validation};
use serde::Serialize;
use serde::de::DeserializeOwned;
use utoipa::ToSchema;
use uuid::Uuid;

use super::app::App;
use super::database::{Db, new_id};
use super::secrets::Vault;
use super::verified_tokens::VerifiedTokens;
use crate::domain::DateTime;
use crate::domain::error::{Error, Result};

pub const PURPOSE: &str = "signing key";
const ROTATE_AFTER: TimeDelta = TimeDelta::days(90);
/// Long enough for verifiers' caches to pick up the next key.
const PUBLISH_AHEAD: TimeDelta = TimeDelta::days(1);
/// Longer than any access token can last.
const RETIRE_AFTER: TimeDelta = TimeDelta::days(2);

#[derive(Default)]
pub struct Keyring {
    /// Oldest first.
    keys: RwLock<Vec<Arc<Key>>>,
    pub verified: VerifiedTokens,
}

struct Key {
    id: Uuid,
    signs_from: DateTime,
    private: KeyPair,
    public: DecodingKey,
    jwk: Jwk,
}

/// A public key, as RFC 7517 writes it.
#[derive(Debug, Clone, Serialize, ToSchema)]
pub struct Jwk {
    kty: &'static str,
    r#use: &'static str,
    alg: &'static str,
    kid: Uuid,
    n: String,
    e: String,
}

impl Keyring {
    pub fn sign(&self, kind: &str, claims: &impl Serialize, now: DateTime) -> Result<String> {
        let keys = self.keys();
        // The oldest serves if this replica's clock is behind that of the one that made it.
        let key = keys.iter().rfind(|key| key.signs_from <= now).or(keys.first());
        let key = key.ok_or_else(|| Error::internal("there is no signing key"))?;
        let header =
            Header { typ: Some(kind.to_owned()), kid: Some(key.id.to_string()), ..Header::new(Algorithm::RS256) };
        // `jsonwebtoken::encode` would parse and check the private key anew, which costs more than the signature.
        let signed = format!("{}.{}", segment(&header)?, segment(claims)?);
        let mut signature = vec![0; key.private.public_modulus_len()];
        key.private
            .sign(&RSA_PKCS1_SHA256, &SystemRandom::new(), signed.as_bytes(), &mut signature)
            .map_err(Error::internal)?;
        Ok(format!("{signed}.{}", URL_SAFE_NO_PAD.encode(signature)))
    }

    pub fn published(&self) -> Vec<Jwk> {
        self.keys().iter().rev().map(|key| key.jwk.clone()).collect()
    }

    pub async fn reload(&self, db: &mut Db, vault: &Vault) -> Result<()> {
        let rows = sqlx::query!("select id, sealed_private_key, signs_from from signing_keys order by signs_from")
            .fetch_all(db)
            .await?;
        let keys = rows.into_iter().map(|row| match self.find(row.id) {
            Some(known) => Ok(known),
            None => Key::read(row.id, row.signs_from, &vault.open::<String>(PURPOSE, &row.sealed_private_key)?)
                .map(Arc::new),
        });
        let keys: Vec<_> = keys.collect::<Result<_>>()?;
        let ids: Vec<Uuid> = keys.iter().map(|key| key.id).collect();
        let before = std::mem::replace(&mut *self.keys.write().unwrap_or_else(PoisonError::into_inner), keys);
        if before.iter().any(|key| !ids.contains(&key.id)) {
            self.verified.clear();
        }
        Ok(())
    }

    fn keys(&self) -> std::sync::RwLockReadGuard<'_, Vec<Arc<Key>>> {
        self.keys.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn find(&self, id: Uuid) -> Option<Arc<Key>> {
        self.keys().iter().find(|key| key.id == id).cloned()
    }
}

fn segment(value: &impl Serialize) -> Result<String> {
    Ok(URL_SAFE_NO_PAD.encode(serde_json::to_vec(value).map_err(Error::internal)?))
}

/// The kind and claims of a token of one of these kinds that one of our keys signed. The caller judges them, expiry
/// included, since the library would ask the ambient clock.
pub async fn verify<T: DeserializeOwned>(
    app: &App,
    kinds: &[&'static str],
    token: &str,
) -> Result<Option<(&'static str, T)>> {
    let named = |header: Header| {
        Some((*kinds.iter().find(|kind| header.typ.as_deref() == Some(kind))?, header.kid?.parse().ok()?))
    };
    let Some((kind, id)) = jsonwebtoken::decode_header(token).ok().and_then(named) else {
        return Ok(None);
    };
    if app.keyring.find(id).is_none() {
        // Another replica may just have rotated.
        app.keyring.reload(&mut *app.db().await?, &app.vault).await?;
    }
    let mut validation = Validation::new(Algorithm::RS256);
    validation.validate_exp = false;
    validation.validate_aud = false;
    Ok(app
        .keyring
        .find(id)
        .and_then(|key| jsonwebtoken::decode(token, &key.public, &validation).ok())
        .map(|data| (kind, data.claims)))
}

/// Makes the first key, prepares the next when it is due, and drops those that are retired.
pub async fn maintain(app: &App) -> Result<()> {
    app.keyring.verified.clear();
    let now = app.clock.now();
    let mut db = app.pool.begin().await?;
    sqlx::query!("select from installation for update").execute(&mut *db).await?;
    match sqlx::query_scalar!("select max(signs_from) from signing_keys").fetch_one(&mut *db).await? {
        None => add_key(&mut db, &app.vault, now).await?,
        Some(newest) if newest + ROTATE_AFTER <= now + PUBLISH_AHEAD => {
            add_key(&mut db, &app.vault, now + PUBLISH_AHEAD).await?
        }
        Some(_) => {}
    }
    sqlx::query!(
        "delete from signing_keys where signs_from < (select max(signs_from) from signing_keys where signs_from < $1)",
        now - RETIRE_AFTER,
    )
    .execute(&mut *db)
    .await?;
    db.commit().await?;
    app.keyring.reload(&mut *app.db().await?, &app.vault).await
}

/// Signs with a new key from now on. Tokens already issued stay valid.
pub async fn rotate(app: &App) -> Result<()> {
    let mut db = app.db().await?;
    add_key(&mut db, &app.vault, app.clock.now()).await?;
    app.keyring.reload(&mut db, &app.vault).await
}

async fn add_key(db: &mut Db, vault: &Vault, signs_from: DateTime) -> Result<()> {
    let generate = || KeyPair::generate(KeySize::Rsa2048)?.as_der().map(|pkcs8| STANDARD.encode(pkcs8.as_ref()));
    let pkcs8 = tokio::task::spawn_blocking(generate).await.map_err(Error::internal)?.map_err(Error::internal)?;
    sqlx::query!(
        "insert into signing_keys (id, sealed_private_key, signs_from) values ($1, $2, $3)",
        new_id::<Uuid>(),
        vault.seal(PURPOSE, &pkcs8)?,
        signs_from,
    )
    .execute(db)
    .await?;
    Ok(())
}

impl Key {
    fn read(id: Uuid, signs_from: DateTime, pkcs8: &str) -> Result<Self> {
        let pair = KeyPair::from_pkcs8(&STANDARD.decode(pkcs8).map_err(Error::internal)?).map_err(Error::internal)?;
        let PublicKeyComponents::<Vec<u8>> { n, e } = pair.public_key().into();

        Ok(Self {
            id,
            signs_from,
            private: pair,
            public: DecodingKey::from_rsa_raw_components(&n, &e),
            jwk: Jwk {
                kty: "RSA",
                r#use: "sig",
                alg: "RS256",
                kid: id,
                n: URL_SAFE_NO_PAD.encode(n),
                e: URL_SAFE_NO_PAD.encode(e),
            },
        })
    }
}
