/// Rust, with these identifiers, and without raw strings or nested comments.
macro_rules! rust_with {
    ($identifier:tt) => {
        grammar! {
            skip [r"[ \t\r\n]+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"]
            any_case {}
            literals {
                As "as" Async "async" Await "await" Break "break" Const "const" Continue "continue"
                Crate "crate" Dyn "dyn" Else "else" Enum "enum" Extern "extern" False "false"
                Fn "fn" For "for" If "if" Impl "impl" In "in" Let "let" Loop "loop" Match "match"
                Mod "mod" Move "move" Mut "mut" Pub "pub" Ref "ref" Return "return" SelfValue "self"
                SelfType "Self" Static "static" Struct "struct" Super "super" Trait "trait"
                True "true" Type "type" Unsafe "unsafe" Use "use" Where "where" While "while"
                LtLtEq "<<=" GtGtEq ">>=" DotDotDot "..." DotDotEq "..=" ColonColon "::"
                MinusGt "->" EqGt "=>" EqEq "==" BangEq "!=" LtEq "<=" GtEq ">=" AndAnd "&&"
                OrOr "||" PlusEq "+=" MinusEq "-=" StarEq "*=" SlashEq "/=" PercentEq "%="
                CaretEq "^=" AndEq "&=" OrEq "|=" LtLt "<<" GtGt ">>" DotDot ".." Plus "+" Minus "-"
                Star "*" Slash "/" Percent "%" Caret "^" Bang "!" And "&" Or "|" Eq "=" Lt "<"
                Gt ">" At "@" Dot "." Comma "," Semi ";" Colon ":" Hash "#" Dollar "$" Question "?"
                Tilde "~" LParen "(" RParen ")" LBracket "[" RBracket "]" LBrace "{" RBrace "}"
            }
            patterns {
                Ident $identifier
                Lifetime "'[A-Za-z_][A-Za-z0-9_]*"
                Number r"[0-9][0-9A-Za-z_]*(\.[0-9][0-9A-Za-z_]*)?"
                Text r#"b?"([^"\\]|\\(.|\n))*""#
                Character r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'"
            }
        }
    };
}
