//! Numbers and counts as messages and captions write them.

/// "1 edge", "3 edges".
pub fn count(number: usize, noun: &str) -> String {
    match (number, noun.strip_suffix("vertex")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(adjective)) => format!("{} {adjective}vertices", grouped(number as u128)),
        _ => format!("{} {noun}s", grouped(number as u128)),
    }
}

/// "12,345".
pub fn grouped(number: u128) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// A cost or a length, to the digits that a reader can use.
pub fn number_text(value: f64) -> String {
    let size = value.abs();
    if size >= 1e15 || (size > 0.0 && size < 0.005) {
        return format!("{value:.2e}");
    }
    if size >= 1000.0 {
        return format!("{}{}", if value < 0.0 { "-" } else { "" }, grouped(size.round() as u128));
    }
    let digits = if size >= 100.0 { 1 } else { 2 };
    format!("{value:.digits$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// The ratio of a cost to its bound, rounded up so that "at most" stays true.
pub fn ratio(cost: f64, bound: f64) -> String {
    match (100.0 * cost / bound).ceil() / 100.0 {
        _ if cost <= bound => "1.00".into(),
        large @ 100.0.. => number_text(large.ceil()),
        ratio => format!("{ratio:.2}"),
    }
}

/// "a", "a and b", "a, b and c".
pub fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The form of a verb that goes with `number`.
pub fn agreeing(number: usize, one: &'static str, many: &'static str) -> &'static str {
    if number == 1 { one } else { many }
}

pub fn percent(share: f64) -> String {
    let digits = usize::from(share > 0.0 && share < 0.1);
    format!("{:.digits$}%", 100.0 * share)
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map_or(String::new(), |first| first.to_uppercase().chain(letters).collect())
}

pub fn root(text: &str, dimension: usize) -> String {
    match dimension {
        1 => text.to_owned(),
        2 => format!("√{text}"),
        _ => format!("{text}^(1/{dimension})"),
    }
}

/// The d-th root of `tex`, in TeX.
pub fn tex_root(tex: &str, dimension: usize) -> String {
    match dimension {
        1 => tex.to_owned(),
        2 => format!(r"\sqrt{{{tex}}}"),
        _ => format!(r"\sqrt[{dimension}]{{{tex}}}"),
    }
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_useful_digits() {
        let written = [0.0, 0.25, 9.899, 100.0, 112.04, 282.36, 76001.4, -1500.0, 0.0001].map(number_text);
        assert_eq!(written, ["0", "0.25", "9.9", "100", "112", "282.4", "76,001", "-1,500", "1.00e-4"]);
        assert_eq!(count(1200, "free vertex"), "1,200 free vertices");
    }
}
