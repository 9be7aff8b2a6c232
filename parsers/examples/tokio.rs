//! A server that answers each command as soon as its last byte arrives, with a `Feed` for each
//! connection. The example serves on the loopback address, and sends itself a byte at a time.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example tokio -- 'set a "é"; get a;'
//! ```

use lexer_runtime::{Feed, Lex, StreamError};
use std::collections::HashMap;
use std::io;
use std::net::{Ipv4Addr, SocketAddr};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

/// The commands are `set NAME "TEXT";` and `get NAME;`. No rule goes on after a `;`, so that token
/// never waits for another byte.
#[derive(Lex, Clone, Copy)]
#[lexer(skip = r"\s+", verify)]
enum Token<'s> {
    #[literal("get")]
    Get,
    #[literal("set")]
    Set,
    #[token(r"\w+")]
    Name(&'s str),
    #[token(r#""(?<text>[^"\r\n]*)""#)]
    Text(&'s str),
    #[literal(";")]
    End,
}

/// These two bound the memory that a client can take.
const LONGEST_TOKEN: usize = 1 << 10;
const MOST_NAMES: usize = 1 << 10;

/// What has come of a command. It owns its texts, since a token borrows from the feed.
#[derive(Default)]
enum Command {
    #[default]
    Empty,
    Get,
    GetName(String),
    Set,
    SetName(String),
    SetText(String, String),
    /// The rest is passed over, up to the `;`.
    Wrong(String),
}

/// The protocol for one connection. It does no I/O.
struct Protocol {
    feed: Feed<Token<'static>>,
    command: Command,
    values: HashMap<String, String>,
}

impl Protocol {
    fn new() -> Self {
        let feed = Feed::new().with_limit(LONGEST_TOKEN);
        Self { feed, command: Command::Empty, values: HashMap::new() }
    }

    /// Takes every token that is certain, and adds a line to `answers` for each command that ends.
    fn answer(&mut self, answers: &mut String) -> Result<(), StreamError> {
        while let Some((item, span)) = self.feed.next_spanned()? {
            self.command = match (std::mem::take(&mut self.command), item) {
                (command, Ok(Token::End)) => {
                    *answers += &(execute(command, &mut self.values) + "\n");
                    Command::Empty
                }
                (wrong @ Command::Wrong(_), _) => wrong,
                (Command::Empty, Ok(Token::Get)) => Command::Get,
                (Command::Empty, Ok(Token::Set)) => Command::Set,
                (Command::Get, Ok(Token::Name(name))) => Command::GetName(name.into()),
                (Command::Set, Ok(Token::Name(name))) => Command::SetName(name.into()),
                (Command::SetName(name), Ok(Token::Text(text))) => {
                    Command::SetText(name, text.into())
                }
                (_, Ok(token)) => {
                    Command::Wrong(format!("unexpected {} at byte {}", token.name(), span.start))
                }
                (_, Err(error)) => Command::Wrong(error.to_string()),
            };
        }
        Ok(())
    }
}

fn execute(command: Command, values: &mut HashMap<String, String>) -> String {
    match command {
        Command::GetName(name) => match values.get(&name) {
            Some(text) => format!("\"{text}\""),
            None => format!("error: {name} is not set"),
        },
        Command::SetText(name, _) if values.len() == MOST_NAMES && !values.contains_key(&name) => {
            format!("error: at most {MOST_NAMES} names may be set")
        }
        Command::SetText(name, text) => {
            values.insert(name, text);
            "ok".into()
        }
        Command::Wrong(reason) => format!("error: {reason}"),
        _ => "error: the command is incomplete".into(),
    }
}

async fn serve(mut socket: TcpStream) -> io::Result<()> {
    socket.set_nodelay(true)?;
    let (mut protocol, mut buffer) = (Protocol::new(), [0; 4096]);
    loop {
        let length = socket.read(&mut buffer).await?;
        match length {
            0 => protocol.feed.close(),
            _ => protocol.feed.push(&buffer[..length]),
        }
        let mut answers = String::new();
        let lexed = protocol.answer(&mut answers);
        if let Err(error) = &lexed {
            answers += &format!("error: {error}\n");
        } else if length == 0 && !matches!(protocol.command, Command::Empty) {
            answers += "error: the last command lacks its ;\n";
        }
        socket.write_all(answers.as_bytes()).await?;
        if length == 0 || lexed.is_err() {
            // Closing with input unread would reset the connection, and could lose the answers.
            socket.shutdown().await?;
            return tokio::io::copy(&mut socket, &mut tokio::io::sink()).await.map(drop);
        }
    }
}

/// Serves on a free port for as long as the runtime lasts.
async fn start() -> io::Result<SocketAddr> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let address = listener.local_addr()?;
    tokio::spawn(async move {
        while let Ok((socket, _)) = listener.accept().await {
            tokio::spawn(serve(socket));
        }
    });
    Ok(address)
}

async fn send_bytewise(socket: &mut (impl AsyncWriteExt + Unpin), bytes: &[u8]) -> io::Result<()> {
    for &byte in bytes {
        socket.write_all(&[byte]).await?;
        // The server gets its turn, so it sees the bytes apart.
        tokio::task::yield_now().await;
    }
    Ok(())
}

/// All that a new server answers to `script`.
#[tokio::main(flavor = "current_thread")]
async fn talk(script: &[u8]) -> io::Result<String> {
    let mut socket = TcpStream::connect(start().await?).await?;
    socket.set_nodelay(true)?;
    let (mut input, mut output) = socket.split();
    let mut answers = String::new();
    let send = async {
        send_bytewise(&mut output, script).await?;
        output.shutdown().await
    };
    tokio::try_join!(send, input.read_to_string(&mut answers))?;
    Ok(answers.trim_end().into())
}

fn main() -> std::process::ExitCode {
    parsers::run(r#"set crab "🦀; red"; get crab; get ?;"#, |script| talk(script.as_bytes()))
}

#[tokio::test]
async fn each_command_is_answered_before_another_byte_is_sent() {
    use tokio::io::{AsyncBufReadExt, BufReader};
    let address = start().await.unwrap();
    let mut clients = Vec::new();
    for _ in 0..2 {
        clients.push(BufReader::new(TcpStream::connect(address).await.unwrap()));
    }
    let dialogue = [
        (0, "set größe \"🦀; b\";", "ok\n"),
        (1, "get größe;", "error: größe is not set\n"),
        (0, "\r\nget größe;", "\"🦀; b\"\n"),
        (1, "get get;", "error: unexpected get at byte 16\n"),
        (1, "set a;", "error: the command is incomplete\n"),
    ];
    for (client, command, expected) in dialogue {
        let (client, mut answer) = (&mut clients[client], String::new());
        send_bytewise(client, command.as_bytes()).await.unwrap();
        // The limit only turns a hang into a failure.
        let limit = std::time::Duration::from_secs(120);
        tokio::time::timeout(limit, client.read_line(&mut answer)).await.unwrap().unwrap();
        assert_eq!(answer, expected);
    }
}

#[test]
fn a_wrong_command_gets_one_error_and_the_next_is_served() {
    let answers = talk(br#"get ? ?; set a "b"; get a"#).unwrap();
    let [wrong, set, last] = answers.lines().collect::<Vec<_>>()[..] else { panic!("{answers}") };
    assert!(wrong.starts_with("error: ") && wrong.contains("byte 4"), "{wrong}");
    assert_eq!([set, last], ["ok", "error: the last command lacks its ;"]);
}

#[test]
fn input_that_cannot_be_lexed_ends_the_connection_with_its_cause() {
    for (bad, cause) in [(vec![0xFF], "UTF-8"), (vec![b'x'; 2 * LONGEST_TOKEN], "limit")] {
        let answers = talk(&[br#"set a "b"; get "#, &bad[..], b"; get a;"].concat()).unwrap();
        let [set, last] = answers.lines().collect::<Vec<_>>()[..] else { panic!("{answers}") };
        assert!(set == "ok" && last.starts_with("error: ") && last.contains(cause), "{answers}");
    }
}

#[test]
fn a_client_can_set_only_so_many_names() {
    let (mut protocol, mut answers) = (Protocol::new(), String::new());
    for name in (0..=MOST_NAMES).chain([0]) {
        protocol.feed.push(format!("set n{name} \"\";").as_bytes());
        protocol.answer(&mut answers).unwrap();
    }
    let refused: Vec<_> = answers.lines().enumerate().filter(|(_, line)| *line != "ok").collect();
    assert_eq!(refused, [(MOST_NAMES, "error: at most 1024 names may be set")]);
}
