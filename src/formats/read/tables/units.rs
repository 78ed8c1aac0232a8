//! Numbers that are written with a unit or a currency, as a spreadsheet shows them: "30 t", "30%" or "$30".

use super::decimal::is_number;
use super::fields::is_blank;

/// What stands before a number, and what after.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Unit<'a>(&'a str, &'a str);

impl<'a> Unit<'a> {
    /// The number in `field`, and its unit if it has one. Accountants write nothing as "$ -".
    pub fn split(field: &'a str) -> Option<(&'a str, Self)> {
        if is_number(field) {
            return Some((field, Self::default()));
        }
        let is_currency = |c: char| "$€£¥₹₩₽₺₪¢".contains(c);
        let bare = field.trim_matches(|c: char| is_currency(c) || c.is_whitespace());
        if bare.len() < field.len() && is_blank(bare) {
            return Some(("0", Self::default()));
        }
        let start = field.find(|c: char| c.is_ascii_digit() || "+-.".contains(c))?;
        let length = field[start..].find(|c: char| c.is_alphabetic() || c == '%' || c == '/' || is_currency(c));
        let (number, after) = field[start..].split_at(length.unwrap_or(field.len() - start));
        let (before, number) = (field[..start].trim_end(), number.trim_end());
        let is_code = before.len() == 3 && before.bytes().all(|byte| byte.is_ascii_uppercase()) && start > 3;
        let is_prefix = before.is_empty() || before.ends_with(is_currency) || is_code;
        (is_prefix && is_number(number)).then_some((number, Self(before, after)))
    }

    pub fn is_zero(field: &'a str) -> bool {
        Self::split(field).is_some() && Self::each(std::iter::once(field)).next().is_none()
    }

    /// The units of the numbers in `fields`. Zero is the same in any.
    pub fn each(fields: impl Iterator<Item = &'a str>) -> impl Iterator<Item = Self> {
        let is_zero = |number: &str| !number.contains(|c| ('1'..='9').contains(&c));
        fields.filter_map(Self::split).filter(move |(number, _)| !is_zero(number)).map(|pair| pair.1)
    }

    /// The unit that all the numbers in `fields` have, if they have one.
    pub fn shared(fields: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut units = Self::each(fields);
        units.next().filter(|&first| first != Self::default() && units.all(|unit| unit == first))
    }

    /// The number in `field` if it has this unit, and otherwise all of `field`.
    pub fn strip(self, field: &'a str) -> &'a str {
        if self == Self::default() {
            return field;
        }
        let fits = |&(number, unit): &(&str, Self)| unit == self || number == "0";
        Self::split(field).filter(fits).map_or(field, |pair| pair.0)
    }

    pub fn name(self) -> String {
        [self.0, self.1].join(" ").trim().to_owned()
    }
}
