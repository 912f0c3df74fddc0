//! A small SMTP server on loopback.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use super::{Mail, eventually};

#[derive(Debug, Default)]
pub struct Delivery {
    /// The arguments of `MAIL` and of each `RCPT`.
    pub from: String,
    pub to: Vec<String>,
    data: String,
}

impl Delivery {
    pub fn mail(&self) -> Mail {
        Mail::parse(&self.data)
    }
}

#[derive(Default)]
struct State {
    refusals: VecDeque<&'static str>,
    delivered: VecDeque<Delivery>,
}

pub struct SmtpServer {
    pub url: String,
    state: Arc<Mutex<State>>,
}

impl SmtpServer {
    /// In place of a refusal: the answer comes only once the client, having given up, says something else.
    pub const LATE: &str = "250 ok, at last";

    /// Answers the first recipients with `refusals`, one each, and accepts the rest.
    pub fn start(refusals: &[&'static str]) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("smtp://{}", listener.local_addr().unwrap());
        let state = Arc::new(Mutex::new(State { refusals: refusals.iter().copied().collect(), ..State::default() }));
        let shared = state.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let state = shared.clone();
                thread::spawn(move || converse(&stream, &state));
            }
        });
        Self { url, state }
    }

    pub async fn next(&self) -> Delivery {
        eventually("a mail by SMTP", async || self.state.lock().unwrap().delivered.pop_front()).await
    }

    pub fn unread(&self) -> usize {
        self.state.lock().unwrap().delivered.len()
    }
}

fn converse(mut stream: &TcpStream, state: &Mutex<State>) -> io::Result<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    let mut say = |reply: &str| stream.write_all(format!("{reply}\r\n").as_bytes());
    let mut delivery = Delivery::default();
    say("220 localhost ESMTP")?;
    while let Some(line) = lines.next() {
        let (verb, argument) = line.split_once(' ').unwrap_or((&line, ""));
        match verb {
            "EHLO" | "NOOP" | "RSET" => {}
            "MAIL" => delivery = Delivery { from: argument.to_owned(), ..Delivery::default() },
            "RCPT" => {
                let refusal = state.lock().unwrap().refusals.pop_front();
                if let Some(refusal) = refusal {
                    if refusal == SmtpServer::LATE && lines.next().is_some() {
                        say(refusal)?;
                        say("250 ok")?;
                        // A mail is open, so the next is out of order.
                        lines.next();
                        return say("503 nested MAIL command");
                    }
                    say(refusal)?;
                    continue;
                }
                delivery.to.push(argument.to_owned());
            }
            "DATA" => {
                say("354 go on")?;
                for line in lines.by_ref().take_while(|line| line != ".") {
                    delivery.data += line.strip_prefix('.').unwrap_or(&line);
                    delivery.data += "\r\n";
                }
                state.lock().unwrap().delivered.push_back(std::mem::take(&mut delivery));
            }
            "QUIT" => return say("221 bye"),
            _ => {
                say("502 unknown command")?;
                continue;
            }
        }
        say("250 ok")?;
    }
    Ok(())
}
