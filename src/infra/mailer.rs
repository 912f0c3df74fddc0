//! Hands a finished mail to the SMTP server or, with none, writes it to a file.

use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use lettre::message::header::{HeaderName, HeaderValue};
use lettre::message::{Mailbox, MultiPart};
use lettre::transport::smtp::{self, AsyncSmtpTransportBuilder};
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};
use secrecy::ExposeSecret;
use serde::Serialize;
use tokio::fs;

use utoipa::ToSchema;

use super::settings::Settings;
use crate::domain::DateTime;
use crate::domain::ids::MailId;

const SEND_TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Debug, Serialize, ToSchema)]
pub struct RenderedMail {
    pub subject: String,
    pub html: String,
    pub text: String,
}

/// The reason is ours, never the server's text, which can quote the address.
#[derive(Debug)]
pub struct Undelivered {
    pub permanent: bool,
    pub reason: String,
}

pub struct Mailer {
    from: Mailbox,
    smtp: Option<Relay>,
    dir: PathBuf,
}

struct Relay {
    builder: AsyncSmtpTransportBuilder,
    connections: Mutex<AsyncSmtpTransport<Tokio1Executor>>,
}

impl Relay {
    async fn send(&self, message: Message) -> Result<(), Undelivered> {
        let connections = || self.connections.lock().unwrap_or_else(PoisonError::into_inner);
        let transport = connections().clone();
        let Ok(sent) = tokio::time::timeout(SEND_TIMEOUT, transport.send(message)).await else {
            // The library keeps a connection that was left in mid-sentence, and would take its late answer for the next one.
            *connections() = self.builder.clone().build();
            return Err(Undelivered { permanent: false, reason: "The mail server did not answer in time.".to_owned() });
        };
        sent.map(drop).map_err(|error| undelivered(&error))
    }
}

impl Mailer {
    pub fn new(settings: &Settings) -> Result<Self, smtp::Error> {
        let builder =
            settings.smtp_url.as_ref().map(|url| AsyncSmtpTransport::<Tokio1Executor>::from_url(url.expose_secret()));
        let smtp =
            builder.transpose()?.map(|builder| Relay { connections: Mutex::new(builder.clone().build()), builder });
        Ok(Self { from: settings.mail_from.clone(), smtp, dir: settings.mail_dir.clone() })
    }

    /// A repeat has the same Message-ID and file name, so that receivers can drop it.
    pub async fn send(&self, id: MailId, to: &str, mail: RenderedMail, now: DateTime) -> Result<(), Undelivered> {
        let unwritable =
            || Undelivered { permanent: true, reason: "The address cannot be written in a mail.".to_owned() };
        let message = Message::builder()
            .from(self.from.clone())
            .to(Mailbox::new(None, to.parse().map_err(|_| unwritable())?))
            .subject(mail.subject)
            .date(now.into())
            .message_id(Some(format!("<{id}@{}>", self.from.email.domain())))
            .raw_header(HeaderValue::new(HeaderName::new_from_ascii_str("Auto-Submitted"), "auto-generated".to_owned()))
            .multipart(MultiPart::alternative_plain_html(mail.text, mail.html))
            .map_err(|_| unwritable())?;
        let later = |reason| Undelivered { permanent: false, reason };
        match &self.smtp {
            Some(relay) => relay.send(message).await,
            None => {
                let written = self.write_file(id, message.formatted()).await;
                written.map_err(|error| later(format!("The mail file could not be written: {}.", error.kind())))
            }
        }
    }

    pub async fn remove_file(&self, id: MailId) -> io::Result<()> {
        fs::remove_file(self.file(id))
            .await
            .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
    }

    fn file(&self, id: MailId) -> PathBuf {
        self.dir.join(format!("{id}.eml"))
    }

    // Renamed into place, so that whoever watches the folder never reads half a mail.
    async fn write_file(&self, id: MailId, bytes: Vec<u8>) -> io::Result<()> {
        let (dir, file) = (self.dir.clone(), self.file(id));
        let write = move || {
            std::fs::create_dir_all(&dir)?;
            let draft = dir.join(format!(".{id}.draft"));
            std::fs::OpenOptions::new()
                .write(true)
                .create(true)
                .truncate(true)
                .mode(0o600)
                .open(&draft)?
                .write_all(&bytes)?;
            std::fs::rename(draft, file)
        };
        tokio::task::spawn_blocking(write).await?
    }
}

fn undelivered(error: &smtp::Error) -> Undelivered {
    match error.status().map(u16::from) {
        // 53x refuses our credentials rather than the mail, which must wait until they are mended.
        Some(code) => Undelivered {
            permanent: error.is_permanent() && code / 10 != 53,
            reason: format!("The mail server answered {code}."),
        },
        None if error.is_client() => Undelivered {
            permanent: false,
            reason: "The mail server lacks a feature that this mail or SMTP_URL needs.".to_owned(),
        },
        None => Undelivered { permanent: false, reason: "The mail server could not be reached.".to_owned() },
    }
}
