//! Changes that the page makes to a problem. A batch is checked as a whole, and never moves or frees a pin unasked.

use super::{
    AS_IT_WOULD_BE, Block, Board, BoardChoice, Cell, Edge, Graph, Net, Norm, Opposites, Pin, Problem, check_dimension,
    limits,
};
use crate::error::{Error, Result, quoted, refuse};
use crate::words::number_text;
use serde::Deserialize;
use std::sync::Arc;

/// One stroke may block this many cells.
const MAX_BLOCKED_AT_ONCE: u64 = 100_000;

/// A new problem has this board, which leaves room to draw.
const FIRST_BOARD: [i32; 2] = [6, 6];

/// In JavaScript, `{kind: "free", vertex: 3}`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Edit {
    /// Pins a vertex, or moves its pin.
    Pin {
        vertex: u32,
        cell: Vec<i64>,
    },
    Free {
        vertex: u32,
    },
    /// Frees every pin and unblocks every cell.
    Clear,
    /// Blocks or unblocks the box with these corners.
    Block {
        from: Vec<i64>,
        to: Vec<i64>,
        blocked: bool,
    },
    /// Without a name, the vertex gets the first number not in use.
    AddVertex {
        #[serde(default)]
        name: Option<String>,
    },
    RemoveVertex {
        vertex: u32,
    },
    /// A weight of 0 removes the edge. What nets of three or more give to the pair is part of the weight, and stays.
    Weigh {
        u: u32,
        v: u32,
        weight: f64,
    },
    /// As `--board` takes it.
    Board {
        board: String,
    },
    /// Makes the board as small as holds everything. It never grows.
    Shrink,
    Dimension {
        dimension: usize,
    },
    Norm {
        norm: Norm,
    },
    /// Gives the problem's image new colours: red, green and blue for each vertex.
    Paint {
        colours: Vec<[u8; 3]>,
    },
    /// Makes the pins and blocked cells fit the board, as [`Problem::remedy`] says.
    Refit,
}

impl Problem {
    /// Something to start drawing from. A problem needs a vertex, so it has one.
    pub fn blank() -> Result<Self> {
        let graph = Graph::new(vec!["1".to_owned()], Vec::new(), Opposites::Add, &mut Vec::new())?;
        Self::new(graph.into(), Board::bounded(&FIRST_BOARD), Norm::default(), Vec::new(), Vec::new())
    }

    pub fn edited(&self, edits: &[Edit]) -> Result<Self> {
        self.unchecked(edits)?.checked()
    }

    /// What [`Edit::Refit`] would do after `edits`, in words. `None` if it would do nothing, or would not help.
    pub fn remedy(&self, edits: &[Edit]) -> Option<String> {
        let mut parts = self.unchecked(edits).ok()?;
        let done = parts.refit();
        parts.checked().ok()?;
        let (last, earlier) = done.split_last()?;
        Some(if earlier.is_empty() { last.clone() } else { format!("{} and {last}", earlier.join(", ")) })
    }

    fn unchecked(&self, edits: &[Edit]) -> Result<Self> {
        let mut parts = Self { appearance: self.lasting_appearance().into(), ..self.clone() };
        edits.iter().try_for_each(|edit| parts.apply(edit))?;
        Ok(parts)
    }

    fn checked(self) -> Result<Self> {
        let dimension = self.dimension();
        if let Some(cell) = self.fixed_cells().find(|&cell| Cell::new(&cell.0[..dimension]) != cell) {
            let axes = cell.0.iter().rposition(|&at| at != 0).map_or(dimension, |axis| axis + 1);
            refuse!("the pin or blocked cell at {} would have no place in dimension {dimension}", cell.show(axes));
        }
        let checked = Self::validated(self.graph, self.board, self.norm, self.pins, self.blocked, AS_IT_WOULD_BE)?;
        Ok(checked.with_appearance(Arc::unwrap_or_clone(self.appearance)))
    }

    /// Leaves the problem unchecked.
    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let known = |vertex: u32| {
            self.graph
                .names
                .get(vertex as usize)
                .map(|_| vertex)
                .ok_or_else(|| Error::new(format!("there is no vertex {vertex}")))
        };
        let cell = |at: &[i64]| self.board.cell(at, limits::COORDINATE, || "the cell".into());
        match edit {
            Edit::Pin { vertex, cell: at } => {
                let pin = Pin { vertex: known(*vertex)?, cell: cell(at)? };
                match self.pins.iter_mut().find(|old| old.vertex == pin.vertex) {
                    Some(old) => *old = pin,
                    None => self.pins.push(pin),
                }
            }
            Edit::Free { vertex } => self.pins.retain(|pin| pin.vertex != *vertex),
            Edit::Clear => {
                self.pins.clear();
                self.blocked.clear();
            }
            Edit::Block { from, to, blocked } => {
                let block = Block::around([cell(from)?, cell(to)?]).clipped(self.board.block());
                if block.volume() > MAX_BLOCKED_AT_ONCE {
                    refuse!("that would block more than {MAX_BLOCKED_AT_ONCE} cells at once");
                }
                self.blocked.retain(|&cell| !block.contains(cell));
                self.blocked.extend(block.cells().filter(|_| *blocked));
            }
            Edit::AddVertex { name } => {
                let taken: rustc_hash::FxHashSet<&String> = self.graph.names.iter().collect();
                let numbered = (self.order() + 1..).map(|number| number.to_string()).find(|name| !taken.contains(name));
                let name = name.clone().or(numbered).unwrap_or_default();
                if taken.contains(&name) {
                    refuse!("there is a vertex called {} already", quoted(&name));
                }
                let (edges, nets) = (self.graph.explicit_edges().to_vec(), self.graph.nets().to_vec());
                self.rebuild(|names| names.push(name.clone()), edges, nets)?;
            }
            Edit::RemoveVertex { vertex } => {
                let gone = known(*vertex)?;
                let renumbered = |other: u32| other - u32::from(other > gone);
                self.pins.retain(|pin| pin.vertex != gone);
                self.pins.iter_mut().for_each(|pin| pin.vertex = renumbered(pin.vertex));
                let kept = self.graph.explicit_edges().iter().filter(|edge| edge.u != gone && edge.v != gone);
                let without = |net: &Net| Net {
                    members: net.members.iter().copied().filter(|&member| member != gone).map(renumbered).collect(),
                    weight: net.weight,
                };
                self.rebuild(
                    |names| drop(names.remove(gone as usize)),
                    kept.map(|edge| Edge { u: renumbered(edge.u), v: renumbered(edge.v), ..*edge }).collect(),
                    self.graph.nets().iter().map(without).collect(),
                )?;
            }
            Edit::Weigh { u, v, weight } => {
                let new = Edge { u: known(*u.min(v))?, v: known(*u.max(v))?, weight: *weight };
                if u == v {
                    refuse!("an edge needs two different vertices");
                }
                if !(0.0..=limits::TOTAL_WEIGHT - self.graph.total_weight()).contains(weight) {
                    refuse!("a weight must be a number, not negative, and below {:e}", limits::TOTAL_WEIGHT);
                }
                self.weigh(new)?;
            }
            Edit::Board { board } => self.set_board(board.parse()?, self.dimension())?,
            Edit::Shrink => self.shrink()?,
            Edit::Dimension { dimension } => self.set_board(
                if self.board.sides.is_some() { BoardChoice::Auto } else { BoardChoice::Unbounded },
                *dimension,
            )?,
            Edit::Norm { norm } => self.norm = *norm,
            Edit::Paint { colours } => {
                let order = self.order();
                let Some(image) = &mut Arc::make_mut(&mut self.appearance).image else {
                    refuse!("this graph has no image to replace: open the jigsaw first");
                };
                image.colours.clone_from(colours);
                image.check(order)?;
            }
            Edit::Refit => drop(self.refit()),
        }
        Ok(())
    }

    /// Gives a pair its weight. A net of just that pair takes the change, and otherwise an explicit edge does.
    fn weigh(&mut self, mut new: Edge) -> Result<()> {
        const ROUNDING: f64 = 1e-12;
        let graph = &self.graph;
        let is_pair = |net: &Net| net.members == [new.u, new.v];
        let larger = graph.nets().iter().filter(|net| net.contains(new.u) && net.contains(new.v) && !is_pair(net));
        let from_nets: f64 = larger.map(Net::pair_weight).sum();
        let mut edges: Vec<Edge> = graph.explicit_edges().to_vec();
        let mut nets = graph.nets().to_vec();
        edges.retain(|edge| edge.ends() != new.ends());
        let own_net = nets.iter().position(is_pair);
        nets.retain(|net| !is_pair(net));
        if from_nets > 0.0 {
            let removes_own = new.weight == 0.0 && (own_net.is_some() || edges.len() < graph.explicit_edges().len());
            if new.weight < from_nets * (1.0 - ROUNDING) && !removes_own {
                let [u, v] = [new.u, new.v].map(|end| quoted(&graph.names[end as usize]));
                refuse!(
                    "the nets that join {u} and {v} give their edge a weight of {}, and it cannot weigh less",
                    number_text(from_nets)
                );
            }
            new.weight = if new.weight <= from_nets * (1.0 + ROUNDING) { 0.0 } else { new.weight - from_nets };
        }
        match own_net {
            Some(index) => nets.insert(index, Net::new(vec![new.u, new.v], new.weight)?),
            None => edges.push(new),
        }
        self.rebuild(|_| {}, edges, nets)
    }

    /// `change` is made to the names, and to the aliases if there are any.
    fn rebuild(&mut self, change: impl Fn(&mut Vec<String>), edges: Vec<Edge>, nets: Vec<Net>) -> Result<()> {
        let mut lists = [self.graph.names.clone(), self.graph.aliases.clone()];
        lists.iter_mut().filter(|list| !list.is_empty()).for_each(change);
        let [names, aliases] = lists;
        let graph = Graph::new(names, edges, Opposites::Add, &mut Vec::new())?.with_aliases(aliases);
        self.graph = graph.with_nets(nets)?.into();
        Ok(())
    }

    /// A board that is nearly a cube may have many more cells than a flat one which holds the same pins.
    fn shrink(&mut self) -> Result<()> {
        let present = self.board.clone();
        let needed = self.order() + self.blocked.len();
        let one_cell = Board::bounded(&vec![1; self.dimension()]);
        let tight = one_cell.holding(Block::around(self.fixed_cells())).map(|board| board.grown_to(needed));
        self.set_board(BoardChoice::Auto, self.dimension())?;
        let choices = [present, self.board.clone()].into_iter().chain(tight).filter(|board| board.sides.is_some());
        self.board = choices.min_by_key(|board| board.block().volume()).unwrap_or(one_cell);
        Ok(())
    }

    fn set_board(&mut self, choice: BoardChoice, dimension: usize) -> Result<()> {
        check_dimension(dimension)?;
        self.board = match choice {
            BoardChoice::Auto => {
                // Cells below 0, which the lattice allows, get the room that they will need once they are shifted.
                let Block { low, high } = Block::around(self.fixed_cells());
                let corner = Cell::from_axes(dimension, |axis| high.0[axis] - low.0[axis].min(0));
                Board::near_square(dimension, self.order() + self.blocked.len(), [corner])
            }
            BoardChoice::Unbounded => Board::unbounded(dimension),
            BoardChoice::Sides(sides) => Board::bounded(&BoardChoice::checked_sides(&sides)?),
        };
        Ok(())
    }
}
