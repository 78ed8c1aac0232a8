//! What a placement (a cell for each vertex, in the graph's order) costs, and whether it is legal.

use super::nearest::Nearest;
use super::{Block, Cell, Edge, NamedCell, Net, Norm, Problem, Sum, Vacancies, cube_side};
use crate::error::{Result, quoted, refuse};

/// A spreadsheet runs a field that starts with one of these.
pub const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// 2⁵³. Every whole number up to this is an `f64`, so sums and products that stay below it are not rounded.
pub(super) const EXACT_WHOLE_NUMBERS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

impl Problem {
    pub fn has_whole_lengths(&self) -> bool {
        self.norm == Norm::L1 || self.dimension() == 1
    }

    /// Whether `cost`, and the cost of every cheaper placement, is a whole number that was not rounded.
    pub fn is_exact_cost(&self, cost: f64) -> bool {
        self.has_whole_lengths() && self.graph.has_whole_weights && cost < EXACT_WHOLE_NUMBERS
    }

    pub fn length(&self, edge: &Edge, placement: &[Cell]) -> f64 {
        self.norm.distance(placement[edge.u as usize], placement[edge.v as usize])
    }

    pub fn cost(&self, placement: &[Cell]) -> f64 {
        let mut cost = Sum::default();
        let mut add = |edge: Edge| cost.add(edge.weight * self.length(&edge, placement));
        self.graph.edges.iter().copied().for_each(&mut add);
        self.graph.omitted_nets().flat_map(Net::clique).for_each(add);
        cost.nearest()
    }

    /// Names the first rule that `placement` breaks.
    pub fn check(&self, placement: &[Cell]) -> Result<()> {
        if placement.len() != self.order() {
            refuse!("the placement has {} cells for {} vertices", placement.len(), self.order());
        }
        let mut vacancies = Vacancies::new(&self.board, self.order());
        let block = self.board.block();
        let dimension = self.dimension();
        for (vertex, &cell) in placement.iter().enumerate() {
            let fault = match self.pin_cell(vertex) {
                Some(pinned) if pinned != cell => format!("but is pinned to {}", pinned.show(dimension)),
                _ if !block.contains(cell) => format!("off the {}", self.board.describe()),
                _ if self.is_blocked(cell) => "which is blocked".to_owned(),
                _ if vacancies.take(cell) => continue,
                _ => {
                    let first = placement.iter().position(|&other| other == cell).unwrap_or(vertex);
                    format!("the same cell as {}", quoted(&self.graph.names[first]))
                }
            };
            refuse!("vertex {} is on {}, {fault}", quoted(&self.graph.names[vertex]), cell.show(dimension));
        }
        Ok(())
    }

    /// Puts named cells in the graph's order. Every vertex must be named once; legality is not checked.
    pub fn placement_from(&self, named: &[NamedCell]) -> Result<Vec<Cell>> {
        let (cells, unknown) = self.cells_from(named)?;
        if let Some(name) = unknown.first() {
            refuse!("the placement names {}, which is not a vertex of the graph", quoted(name));
        }
        match cells.iter().position(Option::is_none) {
            Some(missing) => refuse!("the placement has no cell for vertex {}", quoted(&self.graph.names[missing])),
            None => Ok(cells.into_iter().flatten().collect()),
        }
    }

    /// The cell that `named` gives each vertex, if any, and the names that are no vertex's.
    pub fn cells_from<'a>(&self, named: &'a [NamedCell]) -> Result<(Vec<Option<Cell>>, Vec<&'a String>)> {
        let mut unknown = Vec::new();
        let vertices = self.graph.vertices_for(named.iter().map(|cell| &cell.0));
        let mut cells = vec![None; self.order()];
        let is_guarded = named.iter().any(|(name, _)| !vertices.contains_key(name.as_str()));
        for (name, at) in named {
            // A CSV export guards names that a spreadsheet would run with a leading apostrophe.
            let unguarded =
                name.strip_prefix('\'').filter(|rest| rest.trim_start_matches('\'').starts_with(FORMULA_STARTS));
            let found =
                unguarded.filter(|_| is_guarded).and_then(|name| vertices.get(name)).or(vertices.get(name.as_str()));
            let Some(&vertex) = found else {
                unknown.push(name);
                continue;
            };
            // A file that always has a y, as a .pl does, gives 0 for it on a row.
            let at = if self.dimension() == 1 && matches!(at[..], [_, 0]) { &at[..1] } else { at };
            let cell = self.board.cell(at, i32::MAX.into(), || format!("vertex {}", quoted(name)))?;
            if cells[vertex as usize].replace(cell).is_some() {
                refuse!("the placement gives vertex {} twice", quoted(name));
            }
        }
        Ok((cells, unknown))
    }

    /// Each vertex's name with its cell.
    pub fn named(&self, placement: &[Cell]) -> Vec<NamedCell> {
        let coordinates = |cell: &Cell| cell.0[..self.dimension()].iter().map(|&at| at.into()).collect();
        self.graph.names.iter().cloned().zip(placement.iter().map(coordinates)).collect()
    }

    /// The legal placement that puts each free vertex on the vacant cell nearest to `wanted`.
    /// Vertices whose wish can be met are served first.
    pub fn nearest_legal(&self, wanted: &[Cell]) -> Vec<Cell> {
        let mut vacancies = self.vacancies();
        let mut placement = wanted.to_vec();
        let displaced: Vec<usize> = self.free_vertices().filter(|&vertex| !vacancies.take(wanted[vertex])).collect();
        // On the lattice, a cube that could hold everything has a vacant cell.
        let reach = cube_side(self.order() + self.blocked.len(), self.dimension());
        let around = Block::around(displaced.iter().map(|&vertex| wanted[vertex])).grown(reach, self.dimension());
        let mut nearest = Nearest::new(if self.board.sides.is_some() { self.board.block() } else { around });
        for vertex in displaced {
            placement[vertex] = nearest.take(wanted[vertex], &mut vacancies).unwrap_or(wanted[vertex]);
        }
        for pin in &self.pins {
            placement[pin.vertex as usize] = pin.cell;
        }
        placement
    }
}
