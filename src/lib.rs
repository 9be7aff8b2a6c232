//! The examples and the tests of the lexer generator live in this package. Its library only makes
//! each page of the manual a doctest.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../", $path))]
            mod $name {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path),*];
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    attributes: "docs/attributes.md",
    comparison: "docs/comparison.md",
    errors: "docs/errors.md",
    examples: "docs/examples.md",
    explain: "docs/explain.md",
    from_logos: "docs/from-logos.md",
    limits: "docs/limits.md",
    parsers: "docs/parsers.md",
    platforms: "docs/platforms.md",
    recipes: "docs/recipes.md",
    runtime: "docs/runtime.md",
    speed: "docs/speed.md",
    tables: "docs/tables.md",
    tuning: "docs/tuning.md",
    tutorial: "docs/tutorial.md",
    verify: "docs/verify.md",
}

#[cfg(test)]
mod tests {
    use super::PAGES;
    use std::fs;

    #[test]
    fn every_page_is_a_doctest_and_is_in_the_readme() {
        let readme = include_str!("../README.md");
        for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap() {
            let page = format!("docs/{}", entry.unwrap().file_name().display());
            if page.ends_with(".md") {
                assert!(PAGES.contains(&page.as_str()), "add {page} to `pages!` in src/lib.rs");
                assert!(readme.contains(&format!("]({page})")), "link to {page} in README.md");
            }
        }
    }
}
