//! JSON whose strings have a lexer of their own, and a lexer that knows only escapes.

/// The same lexers for both sides, each of which has its own names for the attributes.
macro_rules! side {
    ($side:ident, $derive:path, $options:ident($($skip:tt)*), $literal:ident, $regex:ident) => {
        pub mod $side {
            use crate::checksum::Checksum;
            use $derive as Derive;

            macro_rules! json {
                ($name:ident, $quote:meta) => {
                    #[derive(Derive)]
                    #[$options($($skip)*)]
                    enum $name {
                        #[$literal("{")]
                        LBrace,
                        #[$literal("}")]
                        RBrace,
                        #[$literal("[")]
                        LBracket,
                        #[$literal("]")]
                        RBracket,
                        #[$literal(":")]
                        Colon,
                        #[$literal(",")]
                        Comma,
                        #[$regex("true|false|null")]
                        Word,
                        #[$regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
                        Number,
                        #[$quote]
                        Quote,
                    }
                };
            }
            json!(Morphing, $literal("\""));
            json!(Calling, $literal("\"", |lex| string(lex.remainder()).map(|n| lex.bump(n)).is_some()));

            #[derive(Derive)]
            enum Part {
                #[$regex(r#"[^"\\]+"#)]
                Text,
                #[$regex(r#"\\["\\/bfnrt]"#)]
                Escape,
                #[$regex(r"\\u[0-9a-fA-F]{4}")]
                Unicode,
                #[$literal("\"")]
                Quote,
            }

            #[derive(Derive)]
            enum Escape {
                #[$regex(r#"\\["\\/bfnrt]"#)]
                Short,
                #[$regex(r"\\u[0-9a-fA-F]{4}")]
                Unicode,
            }

            /// The length of a string's body and its closing quote.
            fn string(rest: &str) -> Option<usize> {
                let mut lex = Part::lexer(rest);
                while !matches!(lex.next()?.ok()?, Part::Quote) {}
                Some(lex.span().end)
            }

            pub fn second_lexer(text: &str) -> Checksum {
                crate::checksum::sum!(Calling::lexer(text), |token| token as u64)
            }

            pub fn morphs(text: &str) -> Checksum {
                let (mut lex, mut sum) = (Morphing::lexer(text), Checksum::default());
                while let Some(item) = lex.next() {
                    let is_quote = matches!(item, Ok(Morphing::Quote));
                    sum.add(item.map(|token| token as u64), lex.span());
                    if is_quote {
                        let mut parts = lex.morph::<Part>();
                        while let Some(Ok(part @ (Part::Text | Part::Escape | Part::Unicode))) =
                            parts.next()
                        {
                            sum.add(Ok::<_, ()>(part as u64), parts.span());
                        }
                        lex = parts.morph();
                    }
                }
                sum
            }

            /// Plain text is errors, whose spans count too.
            pub fn escapes(text: &str) -> Checksum {
                crate::checksum::sum!(Escape::lexer(text), |token| token as u64, errors too)
            }
        }
    };
}

side!(ours, lexer_runtime::Lex, lexer(skip = r"[ \t\r\n]+"), literal, token);
side!(theirs, logos::Logos, logos(skip r"[ \t\r\n]+"), token, regex);
