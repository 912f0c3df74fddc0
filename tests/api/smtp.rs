//! The outbox, against an SMTP server.

use crate::support::smtp::SmtpServer;
use crate::support::*;

async fn world_with(smtp: &SmtpServer) -> World {
    World::on(Server::start_with(|settings| settings.smtp_url = Some(smtp.url.as_str().into())).await).await
}

/// The only invitation, once its mail has been tried so often.
async fn after_attempts(w: &World, attempts: u32) -> Value {
    let tried = format!("mail where attempts = {attempts} and (last_error is not null or state = 'sent')");
    eventually("an attempt at delivery", async || (w.db.count(&tried).await == 1).then_some(())).await;
    w.operator.get(w.dev.at("/invitations")).await.ok()[0].clone()
}

#[tokio::test]
async fn an_invitation_goes_by_smtp_and_leaves_no_file() {
    let smtp = SmtpServer::start(&[]);
    let w = world_with(&smtp).await;
    w.operator.invite(&w.dev, "ann").with(json!({"personalMessage": "One\n.\nTwo"})).await.created();
    let delivery = smtp.next().await;
    assert_eq!(delivery.from, "FROM:<muster@example.net>");
    assert_eq!(delivery.to, ["TO:<ann@example.com>"]);
    let mail = delivery.mail();
    assert!(mail.text.contains("Two"), "{}", mail.text);
    for header in ["from", "date", "message-id", "mime-version"] {
        assert!(mail.header_names.contains(&header.to_owned()), "no {header} in {:?}", mail.header_names);
    }
    w.nobody.accept(&mail.token()).await.session();
    w.mail.assert_none("ann").await;
}

#[tokio::test]
async fn a_temporary_failure_is_retried_until_the_mail_arrives_once() {
    let smtp = SmtpServer::start(&["451 4.7.1 <ann@example.com>: greylisted"; 2]);
    let w = world_with(&smtp).await;
    w.operator.invite(&w.dev, "ann").await.created();
    after_attempts(&w, 1).await.has(json!({"deliveryState": "queued"}));
    assert_eq!(smtp.unread(), 0);

    let arrived = async || {
        w.skip(TimeDelta::seconds(5));
        (smtp.unread() > 0).then_some(())
    };
    eventually("the retries", arrived).await;
    w.db.until_mail_is_sent().await;
    after_attempts(&w, 3).await.has(json!({"deliveryState": "sent"}));
    w.nobody.accept(&smtp.next().await.mail().token()).await.session();
    assert_eq!(smtp.unread(), 0);
    assert!(!w.log().contains("ann@example.com"), "the server's reply reached the log");
}

#[tokio::test]
async fn a_permanent_failure_is_shown_and_holds_up_no_other_mail() {
    let smtp = SmtpServer::start(&["550 5.1.1 no such mailbox"]);
    let w = world_with(&smtp).await;
    w.operator.invite(&w.dev, "ann").await.created();
    after_attempts(&w, 1).await.has(json!({"deliveryState": "failed"}));
    w.operator.invite(&w.prod, "bob").await.created();
    assert_eq!(smtp.next().await.to, ["TO:<bob@example.com>"]);
}

#[tokio::test]
async fn two_replicas_send_each_mail_once() {
    let smtp = SmtpServer::start(&[]);
    let w = world_with(&smtp).await;
    let (_replica, elsewhere) = w.replica().await;
    let callers = [w.operator.clone(), elsewhere.bearing(w.operator.credential())];
    for reply in at_once((0..20).map(|n| callers[n % 2].invite(&w.dev, &format!("user{n}")))).await {
        reply.created();
    }
    w.db.until_mail_is_sent().await;
    assert_eq!(smtp.unread(), 20);
}

#[tokio::test]
async fn a_connection_that_was_given_up_on_is_not_used_again() {
    let smtp = SmtpServer::start(&[SmtpServer::LATE]);
    let w = world_with(&smtp).await;
    w.operator.invite(&w.dev, "ann").await.created();
    after_attempts(&w, 1).await.has(json!({"deliveryState": "queued"}));
    w.skip(TimeDelta::seconds(5));
    after_attempts(&w, 2).await.has(json!({"deliveryState": "sent"}));
}

#[tokio::test]
async fn a_reset_link_goes_ahead_of_the_invitations_that_wait() {
    let smtp = SmtpServer::start(&[]);
    let w = world_with(&smtp).await;
    let file: String = (0..50).map(|n| format!("user{n}@example.com,invited\n")).collect();
    let import = w.operator.import(&w.dev, format!("email,status\n{file}"));
    w.overlap("update on mail", import, async { w.nobody.forgot("owner").await.succeeded() }).await.ok();
    w.db.until_mail_is_sent().await;
    let later = "mail where xmin::text::bigint > (select xmin::text::bigint from mail where recipient like 'owner@%')";
    assert!(w.db.count(later).await >= 16);
}
