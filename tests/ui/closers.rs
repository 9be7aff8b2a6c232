use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(unmatched_span = runs, more("@", skip))]
enum Token<'s> {
    #[token("a(?<tag>x*)", closed_by = r"\k<tga>")]
    Misspelt,
    #[literal("b", closed_by = r"\k<tag>")]
    NoGroups,
    #[token("c(?<tag>x*)", closed_by = r"\k<tag")]
    Open,
    #[literal("d", closed_by = "")]
    Empty,
    #[token("e(?<body>x)", closed_by = "y")]
    Body,
    #[token("f(?<a>x)", closed_by = r"\k<a>\k<a>\k<a>\k<a>\k<a>")]
    Many,
    #[literal("g", closed_by = "y")]
    Field { text: &'s str },
    #[nested("(", ")", until = "x")]
    Nested,
    #[token("h.*?i", until = "x", followed_by = "y")]
    Lazy,
}

fn main() {}
