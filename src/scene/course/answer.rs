//! The right answer to a question, and whether what was typed is it.

pub enum Answer {
    /// A number, and how far off a rounded one may be.
    Number { value: f64, slack: f64 },
    /// Whole numbers, in order.
    List(Vec<usize>),
    /// One of the question's choices.
    Choice(String),
}

impl Answer {
    pub fn whole(value: f64) -> Self {
        Self::Number { value, slack: 1e-9 }
    }

    /// `None` if `typed` is not an answer of this kind at all.
    pub fn matches(&self, typed: &str) -> Option<bool> {
        match self {
            Self::Number { value, slack } => Some((number(typed)? - value).abs() <= *slack),
            Self::List(values) => Some(list(typed)? == *values),
            Self::Choice(choice) => {
                Some(typed.trim().eq_ignore_ascii_case(choice)).filter(|_| !typed.trim().is_empty())
            }
        }
    }

    /// What to say when `matches` cannot read an answer.
    pub fn how_to_write(&self) -> &'static str {
        match self {
            Self::Number { .. } => "Write one number, such as 12, 2.5, 3/8 or 40%.",
            Self::List(_) => "Write whole numbers with commas between them, such as 1, 2, 4.",
            Self::Choice(_) => "Choose one of the answers.",
        }
    }
}

/// Takes a decimal point or comma, a percentage, a fraction, and a factor written as "3×".
pub fn number(typed: &str) -> Option<f64> {
    let decimal = |text: &str| text.trim().replace(',', ".").parse::<f64>().ok();
    let text = typed.trim().trim_end_matches(['×', 'x', 'X']);
    let value = if let Some(percent) = text.strip_suffix('%') {
        decimal(percent)? / 100.0
    } else if let Some((above, below)) = text.split_once('/') {
        decimal(above)? / decimal(below)?
    } else {
        decimal(text)?
    };
    value.is_finite().then_some(value)
}

fn list(typed: &str) -> Option<Vec<usize>> {
    let words = typed.split([',', ';', '+', ' ']).filter(|word| !word.is_empty() && *word != "and");
    words.map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>().filter(|values| !values.is_empty())
}
