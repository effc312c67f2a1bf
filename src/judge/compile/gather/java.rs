//! What a Java source must be called, and which of its classes starts the program.

#[derive(Debug, Default, PartialEq)]
pub(super) struct Outline {
    /// The public top-level class, after which the file must be named.
    pub public_class: Option<String>,
    /// The class with `main`, as `java` wants it named.
    pub main_class: Option<String>,
}

pub(super) fn outline(source: &[u8]) -> Outline {
    let source = String::from_utf8_lossy(source);
    let tokens = tokens(&source);
    let (mut package, mut public_class) = (String::new(), None);
    // The class that each open brace belongs to, if it is a class's.
    let mut open: Vec<Option<&str>> = Vec::new();
    let (mut declared, mut is_public) = (None, false);
    let mut mains: Vec<Vec<&str>> = Vec::new();
    let mut fallback: Option<Vec<&str>> = None;
    for (at, &token) in tokens.iter().enumerate() {
        let after = &tokens[at + 1..];
        match (token, after) {
            ("package", _) if at == 0 => {
                package = after
                    .iter()
                    .copied()
                    .take_while(|&token| token != ";")
                    .collect();
                package.push('.');
            }
            ("public", _) if open.is_empty() => is_public = true,
            ("class" | "interface" | "enum", [name, ..]) | ("record", [name, "(" | "<", ..])
                if name.starts_with(is_word_part) =>
            {
                declared = Some(*name);
                if std::mem::take(&mut is_public) {
                    public_class.get_or_insert(*name);
                }
            }
            ("void", ["main", "(", parameters @ ..]) => {
                let parameters = parameters
                    .iter()
                    .take_while(|&&token| token != ")")
                    .take(16);
                let takes_strings = parameters.clone().any(|&token| token == "String");
                let classes = open.iter().take(16).copied().collect::<Option<Vec<_>>>();
                if let Some(classes) = classes.filter(|classes| !classes.is_empty()) {
                    // One without parameters starts a program only if there is no other.
                    match (takes_strings, parameters.count()) {
                        (true, _) => mains.push(classes),
                        (false, 0) => fallback = fallback.or(Some(classes)),
                        _ => {}
                    }
                }
            }
            ("{", _) => open.push(declared.take()),
            ("}", _) => drop(open.pop()),
            _ => {}
        }
    }
    let is_public = |classes: &&Vec<&str>| public_class.is_some_and(|name| classes[..] == [name]);
    let main = mains
        .iter()
        .find(is_public)
        .or(mains.first())
        .or(fallback.as_ref());
    let main = main
        .map(|classes| classes.join("$"))
        .or(public_class.map(str::to_owned));
    Outline {
        public_class: public_class.map(str::to_owned),
        main_class: main.map(|class| package + &class),
    }
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

/// Words and single marks, without comments and literals.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = if text.starts_with("//") {
            text.find('\n').unwrap_or(text.len())
        } else if let Some(comment) = text.strip_prefix("/*") {
            comment.find("*/").map_or(text.len(), |end| end + 4)
        } else if let Some(quote) = ["\"\"\"", "\"", "'"]
            .iter()
            .find(|it| text.starts_with(**it))
        {
            literal_length(text, quote)
        } else {
            let word = text
                .find(|character| !is_word_part(character))
                .unwrap_or(text.len());
            let length = word.max(first.len_utf8());
            if !first.is_whitespace() {
                tokens.push(&text[..length]);
            }
            length
        };
        text = &text[length..];
    }
    tokens
}

fn literal_length(text: &str, quote: &str) -> usize {
    let mut characters = text.char_indices().skip(quote.len());
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if text[at..].starts_with(quote) {
            return at + quote.len();
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_and_the_main_class_are_found() {
        let main = "public static void main(String[] a) {}";
        for (source, public_class, main_class) in [
            ("public final class Main { @ }", Some("Main"), "Main"),
            (
                "class A { char c = '{'; String s = \"\\\"{\"; } class B { @ }",
                None,
                "B",
            ),
            (
                "// public class X\n/* public class Y { */ class Z { @ }",
                None,
                "Z",
            ),
            (
                "package a.b; class T { @ } public class S { @ }",
                Some("S"),
                "a.b.S",
            ),
            (
                "public class Out { static class In { @ } }",
                Some("Out"),
                "Out$In",
            ),
            (
                "class A { void main() { Object o = A.class; } } class B { @ }",
                None,
                "B",
            ),
            ("public class Child extends Base {}", Some("Child"), "Child"),
        ] {
            let found = outline(source.replace('@', main).as_bytes());
            assert_eq!(found.public_class.as_deref(), public_class, "{source}");
            assert_eq!(found.main_class.as_deref(), Some(main_class), "{source}");
        }
    }

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..Default::default()
        })]
        #[test]
        fn no_text_makes_it_panic(text in r#"(class |public |void main\(|[é{}"'\\/*\n aS;)]){0,30}"#) {
            let name = outline(text.as_bytes()).public_class.unwrap_or_default();
            assert!(name.chars().all(is_word_part));
        }
    }
}
