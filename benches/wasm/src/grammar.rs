/// Makes our enum and logos's of one of the benchmark's grammars.
macro_rules! grammar {
    (
        skip [$($skip:tt),*]
        any_case {}
        literals { $($literal:ident $text:tt)* }
        patterns { $($token:ident $pattern:tt)* }
    ) => {
        use logos::Logos;

        #[derive(lexer_runtime::Lex, Clone, Copy)]
        #[lexer($(skip = $skip),*)]
        pub enum Ours {
            $(#[literal($text)] $literal,)*
            $(#[token($pattern)] $token,)*
        }

        #[derive(Logos, Clone, Copy)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        pub enum Theirs {
            $(#[token($text)] $literal,)*
            $(#[regex($pattern)] $token,)*
        }
    };
}
