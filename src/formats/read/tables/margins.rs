//! Tells a chart's totals from its vertices.

use super::decimal::is_number;
use super::headings::is_total;
use super::labels::key;

/// Labels that suggest totals, but may be vertices too.
const FLOW_WORDS: [&str; 10] =
    ["in", "out", "inflow", "outflow", "inbound", "outbound", "incoming", "outgoing", "sent", "received"];

/// The rows and the columns that hold totals. `value` takes a row and a column.
pub fn find(down: &[&str], across: &[&str], value: impl Fn(usize, usize) -> f64) -> (Vec<usize>, Vec<usize>) {
    let rows = |min_sums| margins(down, across, min_sums, &value);
    let columns = |min_sums| margins(across, down, min_sums, |column, row| value(row, column));
    // A last line may equal the sums by chance. The less it looks like a vertex, the fewer true sums it takes.
    let order = down.iter().zip(across).take_while(|(a, b)| !a.is_empty() && key(a) == key(b)).count();
    let is_square_within = order > 1 && down.len().max(across.len()) == order + 1;
    let has_both = is_square_within && !rows(0).is_empty() && !columns(0).is_empty();
    let min_sums = |labels: &[&str]| match labels.last().map(|label| label.to_lowercase()) {
        Some(label) if has_both || (is_square_within && FLOW_WORDS.contains(&label.as_str())) => 0,
        Some(label) if label.is_empty() || is_square_within => 1,
        _ => 2,
    };
    (rows(min_sums(down)), columns(min_sums(across)))
}

/// Which of the lines called `labels` hold totals. `value` takes one of them, and one of the `others` that cross it.
/// A last line that is not called a total needs `min_sums` cells that each add up several.
fn margins(labels: &[&str], others: &[&str], min_sums: usize, value: impl Fn(usize, usize) -> f64) -> Vec<usize> {
    /// Totals, shares and the like. More would be the names of vertices.
    const MAX_MARGINS: usize = 3;
    let named: Vec<usize> = (0..labels.len()).filter(|&line| is_total(labels[line])).take(MAX_MARGINS).collect();
    let is_margin = |&line: &usize| {
        let addends = |other: usize| {
            let lines = (0..labels.len()).filter(|part| *part != line && !named.contains(part));
            lines.map(|part| value(part, other)).filter(|&value| value != 0.0).collect::<Vec<f64>>()
        };
        let adds_up = |other: usize| {
            let total = value(line, other);
            let is_last =
                other + 1 == others.len() && (named.contains(&line) || !labels[..line].contains(&others[other]));
            let is_empty_corner = total == 0.0 && (is_last || is_total(others[other]));
            is_empty_corner || (addends(other).iter().sum::<f64>() - total).abs() <= 1e-9 * total.abs()
        };
        // A vertex has a row and a column, with nothing where they cross.
        let twin = others.iter().position(|other| !other.is_empty() && *other == labels[line]);
        let may_be_vertex = twin.is_some_and(|twin| value(line, twin) == 0.0);
        let all_add_up = || (0..others.len()).all(adds_up);
        // Totals that were typed in may be out of date.
        let mostly_adds_up = || 3 * (0..others.len()).filter(|&other| adds_up(other)).count() > 2 * others.len();
        if named.contains(&line) {
            let is_word_alone = !labels[line].contains(' ') || labels[line].to_lowercase().contains("total");
            return (is_word_alone && !may_be_vertex && labels[line] != "All") || mostly_adds_up();
        }
        let sums = || (0..others.len()).filter(|&other| value(line, other) != 0.0 && addends(other).len() > 1).count();
        let has_values = || (0..others.len()).any(|other| value(line, other) != 0.0);
        !may_be_vertex && !is_number(labels[line]) && all_add_up() && has_values() && sums() >= min_sums
    };
    let last = labels.len().checked_sub(1).filter(|_| named.is_empty());
    let mut margins: Vec<usize> = named.iter().copied().chain(last).filter(is_margin).collect();
    // Shares and ranks stand beyond the totals.
    let beyond = margins.last().filter(|&&line| line > 0).map_or(0..0, |line| line + 1..labels.len());
    if beyond.len() < MAX_MARGINS {
        margins.extend(beyond.filter(|&line| !others.contains(&labels[line]) || labels[line].contains('%')));
    }
    margins
}
