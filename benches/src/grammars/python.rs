// Python, with line ends as tokens and without indentation.

grammar! {
    skip [r"[ \t\x0C]+|\\\r?\n", r"#[^\r\n]*"]
    any_case {}
    literals {
        False "False" None "None" True "True" AndWord "and" As "as" Assert "assert" Async "async"
        Await "await" Break "break" Class "class" Continue "continue" Def "def" Del "del"
        Elif "elif" Else "else" Except "except" Finally "finally" For "for" From "from"
        Global "global" If "if" Import "import" In "in" Is "is" Lambda "lambda" Nonlocal "nonlocal"
        Not "not" OrWord "or" Pass "pass" Raise "raise" Return "return" Try "try" While "while"
        With "with" Yield "yield" StarStarEq "**=" SlashSlashEq "//=" GtGtEq ">>=" LtLtEq "<<="
        DotDotDot "..." MinusGt "->" ColonEq ":=" EqEq "==" BangEq "!=" LtEq "<=" GtEq ">="
        PlusEq "+=" MinusEq "-=" StarEq "*=" SlashEq "/=" PercentEq "%=" AndEq "&=" OrEq "|="
        CaretEq "^=" AtEq "@=" StarStar "**" SlashSlash "//" LtLt "<<" GtGt ">>" Plus "+" Minus "-"
        Star "*" Slash "/" Percent "%" And "&" Or "|" Caret "^" Tilde "~" Lt "<" Gt ">" Eq "="
        At "@" Dot "." Comma "," Colon ":" Semi ";" LParen "(" RParen ")" LBracket "[" RBracket "]"
        LBrace "{" RBrace "}"
    }
    patterns {
        Newline r"\r?\n"
        Ident r"[_\p{XID_Start}]\p{XID_Continue}*"
        Number r"([0-9][0-9A-Za-z_]*(\.[0-9A-Za-z_]*)?|\.[0-9][0-9A-Za-z_]*)"
        Text r#"[rRbBuUfF]{0,2}("([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*')"#
        LongText r#"[rRbBuUfF]{0,2}("""("{0,2}([^"\\]|\\(.|\n)))*"""|'''('{0,2}([^'\\]|\\(.|\n)))*''')"#
    }
}
