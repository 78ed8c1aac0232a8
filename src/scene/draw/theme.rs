//! The colour rules. Hue on vertices and cells means cluster. On an edge, heat means stretch, and blue means length.

use super::picture::{Anchor, Colour, Font, Picture, Point, Style, stroke};

/// Okabe and Ito's hues, which stay apart under every common colour blindness.
pub const HUES: [Colour; 7] = [
    Colour::hex(0x0072b2),
    Colour::hex(0xe69f00),
    Colour::hex(0x009e73),
    Colour::hex(0xcc79a7),
    Colour::hex(0x56b4e9),
    Colour::hex(0xd55e00),
    Colour::hex(0xf0e442),
];
/// Each hue has its own outline too, so that clusters differ in greyscale: corners, first corner in turns, size.
const MARKS: [(u32, f64, f64); 7] =
    [(0, 0.0, 1.0), (4, 0.125, 1.24), (4, 0.0, 1.3), (6, 0.25, 1.12), (5, 0.0, 1.17), (3, 0.5, 1.45), (3, 0.0, 1.45)];

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Theme {
    #[default]
    Light,
    Dark,
    /// For a projector: on white, with larger text, thicker lines and no faint tints.
    Present,
    /// For a picture that will be half a page wide.
    Print,
}

pub struct Palette {
    pub paper: Colour,
    pub ink: Colour,
    pub muted: Colour,
    pub grid: Colour,
    pub board: Colour,
    /// From slack edges to taut ones, ordered by lightness so that the taut stand out most.
    heat: [Colour; 4],
    /// From short edges to long.
    blues: [Colour; 4],
    /// How much larger than usual text and lines are.
    pub scale: f64,
    thinnest: f64,
    /// Text that would have to be smaller than this is left out.
    pub least_text: f64,
    /// The band under the edge that is followed.
    pub band: Colour,
    /// The disc behind a vertex that is within some distance.
    pub glow: Colour,
    /// The course's symbols, which `www/styles/course.css` colours alike in its formulas.
    pub chance: Colour,
    pub price: Colour,
    pub length: Colour,
    pub ranks: Colour,
}

impl Theme {
    pub fn palette(self) -> Palette {
        let colours = match self {
            Self::Light | Self::Print => [0xffffff, 0x1a2230, 0x566173, 0xdde2ea, 0xf7f8fb],
            Self::Present => [0xffffff, 0x000000, 0x3d4655, 0xb9c1ce, 0xffffff],
            Self::Dark => [0x151a23, 0xedf1f7, 0xa3aec0, 0x323b4b, 0x1b222d],
        };
        let [heat, blues] = match self {
            Self::Dark => [[0x647189, 0xc2506e, 0xf58a3b, 0xfff3a8], [0x647189, 0x6f9ae0, 0xa9c6ff, 0xffffff]],
            _ => [[0xa9b3c3, 0xf09a2c, 0xdd3b26, 0x7d0630], [0x97a2b4, 0x4f7fd0, 0x27419c, 0x111447]],
        }
        .map(|stops| stops.map(Colour::hex));
        let [paper, ink, muted, grid, board] = colours.map(Colour::hex);
        let (scale, thinnest, least_text) = match self {
            Self::Present => (1.34, 1.5, 16.0),
            Self::Print => (1.15, 0.0, 11.0),
            Self::Light | Self::Dark => (1.0, 0.0, 9.0),
        };
        let [band, glow] =
            if self == Self::Dark { [0x7a6612, 0x434a78] } else { [0xffe066, 0xd5d2f5] }.map(Colour::hex);
        let [chance, price, length, ranks] = match self {
            Self::Dark => [0xd9a1f5, 0xff9d66, 0x8ab8ff, 0x5fd6a5],
            _ => [0x8e3bb8, 0xbf3f0b, 0x1d5fbf, 0x0b7a55],
        }
        .map(Colour::hex);
        Palette {
            paper,
            ink,
            muted,
            grid,
            board,
            heat,
            blues,
            scale,
            thinnest,
            least_text,
            band,
            glow,
            chance,
            price,
            length,
            ranks,
        }
    }
}

impl Palette {
    pub fn font(&self, size: f64) -> Font {
        Font { size: size * self.scale, colour: self.ink, anchor: Anchor::Middle, bold: false }
    }

    pub fn note(&self) -> Font {
        self.font(13.0).coloured(self.muted)
    }

    pub fn pen(&self, colour: Colour, width: f64) -> Style {
        stroke(colour, (width * self.scale).max(self.thinnest))
    }

    /// The colour of an edge that is `share` of the way from slack to the most stretched.
    pub fn heat(&self, share: f64) -> Colour {
        along(&self.heat, share)
    }

    /// The colour of an edge that is `share` of the way from the shortest to the longest.
    pub fn blue(&self, share: f64) -> Colour {
        along(&self.blues, share)
    }

    /// An edge whose colour means nothing.
    pub fn plain_edge(&self) -> Colour {
        self.blues[0]
    }

    /// A vertex that is in no cluster yet.
    pub fn plain_vertex(&self) -> Colour {
        self.grid.towards(self.paper, 0.25)
    }

    /// A sub-cluster's shade: its cluster's hue, lighter for each later one.
    pub fn tint(&self, hue: Colour, level: usize) -> Colour {
        let step = if level > 4 { 3 + (level + 1) % 2 } else { level };
        self.board.towards(hue, [0.9, 0.72, 0.5, 0.3, 0.16][step])
    }

    /// A grey for things that are there for comparison.
    pub fn quiet(&self) -> Colour {
        self.grid.towards(self.muted, 0.4)
    }

    /// A colour for each share of the way along an order, from dark to light.
    pub fn sequence(&self, share: f64) -> Colour {
        along(&[0x6a2c91, 0x3b62b5, 0x1f9e9a, 0x5ec962, 0xe8c915].map(Colour::hex), share)
    }
}

fn along(stops: &[Colour], share: f64) -> Colour {
    let position = (stops.len() - 1) as f64 * share.clamp(0.0, 1.0);
    let step = (position as usize).min(stops.len() - 2);
    stops[step].towards(stops[step + 1], position - step as f64)
}

/// How far `value` is from 1 to `top` on a logarithmic scale. It is exact at the powers of two and straight between
/// them, as a float's bits are, which is far quicker than a logarithm.
#[inline]
pub fn log_share(value: f64, top: f64) -> f64 {
    let rough_log = |value: f64| f64::from((value as f32).to_bits() - 1_f32.to_bits());
    if value > 1.0 { (rough_log(value) / rough_log(top.max(2.0))).min(1.0) } else { 0.0 }
}

/// Draws the outline that goes with the hue numbered `hue`.
pub fn mark(picture: &mut Picture, hue: usize, centre: Point, radius: f64, style: Style) {
    match MARKS[hue % MARKS.len()] {
        (0, ..) => picture.circle(centre, radius, style),
        (corners, first, size) => {
            let corner = |index: u32| centre.around(radius * size, first + f64::from(index) / f64::from(corners));
            picture.polygon((0..corners).map(corner).collect::<Vec<_>>(), style);
        }
    }
}
