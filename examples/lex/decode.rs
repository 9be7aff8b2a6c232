//! Turns a file as it was saved into UTF-8 without a byte-order mark, as it is read.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// With what makes a code unit of two bytes.
    Utf16(fn([u8; 2]) -> u16),
}

/// Gives all the valid text of its input. After that, invalid bytes are an error.
pub struct Decoder<R> {
    input: Chain<Cursor<Vec<u8>>, BufReader<R>>,
    encoding: Encoding,
    /// Bytes that have been read and are not, or not yet, a character.
    raw: Vec<u8>,
    is_invalid: bool,
    text: Cursor<Vec<u8>>,
    /// Where `raw` begins in the input.
    offset: usize,
    line: usize,
    mark: usize,
}

impl<R: Read> Decoder<R> {
    /// Reads enough of `input` to tell its encoding.
    pub fn new(input: R) -> io::Result<Self> {
        let mut input = BufReader::with_capacity(64 << 10, input);
        let mut head = Vec::new();
        input.by_ref().take(4).read_to_end(&mut head)?;
        let (encoding, mark) = match head[..] {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] | [1..=0xFF, 0, 0, 0] | [0, 0, 0, 1..=0xFF] => {
                return Err(refuse("the encoding seems to be UTF-32"));
            }
            [0xFF, 0xFE, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
            [0xFE, 0xFF, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
            [1..=0xFF, 0, 1..=0xFF, 0] | [0, 1..=0xFF, 0, 1..=0xFF] => {
                return Err(refuse("the encoding seems to be UTF-16 without a byte-order mark"));
            }
            _ => (Encoding::Utf8, 0),
        };
        Ok(Self {
            input: Cursor::new(head.split_off(mark)).chain(input),
            encoding,
            raw: Vec::new(),
            is_invalid: false,
            text: Cursor::default(),
            offset: mark,
            line: 1,
            mark,
        })
    }

    /// What to add to an offset in the text. With it, the offsets of a UTF-8 file are the file's own.
    pub fn shift(&self) -> usize {
        match self.encoding {
            Encoding::Utf8 => self.mark,
            Encoding::Utf16(_) => 0,
        }
    }

    /// Replaces `text` with the characters that one more read completes. False at the end.
    fn refill(&mut self) -> io::Result<bool> {
        if self.is_invalid {
            return Err(self.invalid());
        }
        let read = self.input.fill_buf()?;
        let length = read.len();
        if length == 0 {
            return if self.raw.is_empty() { Ok(false) } else { Err(self.invalid()) };
        }
        self.raw.extend_from_slice(read);
        self.input.consume(length);

        let (text, used) = match self.encoding {
            Encoding::Utf8 => {
                let used = str::from_utf8(&self.raw).map_or_else(|e| e.valid_up_to(), str::len);
                (self.raw[..used].to_vec(), used)
            }
            Encoding::Utf16(unit) => {
                let units = self.raw.as_chunks().0.iter().copied().map(unit);
                let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
                let used = 2 * text.encode_utf16().count();
                (text.into_bytes(), used)
            }
        };
        self.raw.drain(..used);
        // In both encodings, four bytes are enough for any character.
        self.is_invalid = self.raw.len() >= 4;
        self.offset += used;
        self.line += text.iter().filter(|&&byte| byte == b'\n').count();
        self.text = Cursor::new(text);
        Ok(true)
    }

    fn invalid(&self) -> io::Error {
        let Self { line, offset, .. } = self;
        refuse(&match self.encoding {
            Encoding::Utf8 => format!(
                "invalid UTF-8 on line {line}, at byte {offset} (0x{:02X}): \
                 the file is in another encoding, or damaged",
                self.raw[0]
            ),
            Encoding::Utf16(_) => format!(
                "invalid UTF-16 on line {line}, at byte {offset}: \
                 the encoding has only half of a character there"
            ),
        })
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.fill_buf()?.is_empty() && self.refill()? {}
        self.text.read(buffer)
    }
}

fn refuse(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("{cause}; save it as UTF-8"))
}
