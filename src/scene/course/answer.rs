//! The right answer to a question, and whether what was given is it.

/// A lecturer's answer is met within this share.
const TOLERANCE: f64 = 0.005;

pub enum Answer {
    /// A number, and how far off a rounded one may be.
    Number { value: f64, slack: f64 },
    /// One of the question's choices.
    Choice(String),
}

impl Answer {
    pub fn exactly(value: f64) -> Self {
        Self::Number { value, slack: 1e-9 }
    }

    /// A number that may be given to two decimal places.
    pub fn about(value: f64) -> Self {
        Self::Number { value, slack: 0.0051 }
    }

    /// The number that a lecturer has written. `1,797` is read as pinlay writes it: in thousands.
    pub fn written(text: &str) -> Option<Self> {
        let value = *readings(text).first()?;
        Some(Self::Number { value, slack: TOLERANCE * value.abs() })
    }

    /// `None` if `given` is not an answer of this kind at all.
    pub fn matches(&self, given: &str) -> Option<bool> {
        match self {
            Self::Number { value, slack } => readings(given)
                .into_iter()
                .map(|reading| (reading - value).abs() <= *slack)
                .reduce(|one, other| one || other),
            Self::Choice(choice) => Some(given == choice),
        }
    }
}

/// Each number that `typed` may mean: a decimal, a percentage, a fraction, or a factor such as "3×".
pub fn readings(typed: &str) -> Vec<f64> {
    let text = typed.trim().trim_end_matches(['×', 'x', 'X']).replace('−', "-");
    let (above, below) = match text.strip_suffix('%') {
        Some(percent) => (percent, "100"),
        None => text.split_once('/').unwrap_or((&text, "1")),
    };
    let quotients =
        decimals(above).into_iter().flat_map(|above| decimals(below).into_iter().map(move |below| above / below));
    quotients.filter(|value| value.is_finite()).collect()
}

/// A comma may group thousands or start the decimals, and so may a point, so `1,797` has two readings.
fn decimals(text: &str) -> Vec<f64> {
    let reading = |point: char, group: char| {
        let (whole, fraction) = text.trim().split_once(point).unwrap_or((text.trim(), "0"));
        let groups: Vec<&str> = whole.split([group, ' ', '\u{a0}', '\u{202f}', '\'']).collect();
        let head = groups[0].trim_start_matches('-');
        let is_grouped =
            (1..=3).contains(&head.len()) && head != "0" && groups[1..].iter().all(|group| group.len() == 3);
        let has_digits = text.contains(|letter: char| letter.is_ascii_digit());
        (has_digits && (groups.len() == 1 || is_grouped))
            .then(|| format!("{}.{fraction}", groups.concat()).parse().ok())?
    };
    let mut readings: Vec<f64> = [reading('.', ','), reading(',', '.')].into_iter().flatten().collect();
    readings.dedup();
    readings
}
