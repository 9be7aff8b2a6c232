// C, with the preprocessor's lines as plain tokens.

grammar! {
    skip [r"[ \t\r\n]+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"]
    any_case {}
    literals {
        Auto "auto" Break "break" Case "case" Char "char" Const "const" Continue "continue"
        Default "default" Do "do" Double "double" Else "else" Enum "enum" Extern "extern"
        Float "float" For "for" Goto "goto" If "if" Inline "inline" Int "int" Long "long"
        Register "register" Restrict "restrict" Return "return" Short "short" Signed "signed"
        Sizeof "sizeof" Static "static" Struct "struct" Switch "switch" Typedef "typedef"
        Union "union" Unsigned "unsigned" Void "void" Volatile "volatile" While "while"
        DotDotDot "..." LtLtEq "<<=" GtGtEq ">>=" MinusGt "->" PlusPlus "++" MinusMinus "--"
        LtLt "<<" GtGt ">>" LtEq "<=" GtEq ">=" EqEq "==" BangEq "!=" AndAnd "&&" OrOr "||"
        StarEq "*=" SlashEq "/=" PercentEq "%=" PlusEq "+=" MinusEq "-=" AndEq "&=" CaretEq "^="
        OrEq "|=" HashHash "##" LBracket "[" RBracket "]" LParen "(" RParen ")" LBrace "{"
        RBrace "}" Dot "." And "&" Star "*" Plus "+" Minus "-" Tilde "~" Bang "!" Slash "/"
        Percent "%" Lt "<" Gt ">" Caret "^" Or "|" Question "?" Colon ":" Semi ";" Eq "=" Comma ","
        Hash "#" Backslash r"\"
    }
    patterns {
        Ident "[A-Za-z_][A-Za-z0-9_]*"
        Number r"[0-9][0-9A-Za-z_]*(\.[0-9A-Za-z_]*)?"
        Text r#""([^"\\\n]|\\(.|\n))*""#
        Character r"'([^'\\\n]|\\.)+'"
    }
}
