//! Which of a workbook's sheets holds the graph.

use super::chart_layout;
use super::headings::is_header;
use super::table::{SAMPLE_ROWS, Table};

/// How much a sheet looks like a graph: most with a known header or as a matrix, least with no two columns.
pub fn likeness(csv: &str) -> u8 {
    let Ok(table) = Table::read(csv, Some(b','), is_header) else { return 0 };
    let is_chart = |chart: chart_layout::Chart| chart.naming != chart_layout::Naming::Both || chart.shared_names() > 0;
    if table.rows().take(SAMPLE_ROWS).any(is_header) || chart_layout::find(&table, None).is_some_and(is_chart) {
        return 2;
    }
    u8::from(2 * table.rows().filter(|row| row.filled() > 1).count() > table.rows().len())
}
