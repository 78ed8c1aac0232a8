//! A picture as a LaTeX document that holds one `tikzpicture`.

use crate::draw::picture::{Anchor, Colour, Picture, Point, Shape, Style};
use pinlay_core::words::joined;

const POINTS_PER_PIXEL: f64 = 0.5;

const PREAMBLE: &str = r"\documentclass[tikz]{standalone}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
  % pdfLaTeX prints ? for a letter that it lacks. For other scripts use LuaLaTeX, with a font that has them.
  \makeatletter\def\UTFviii@undefined@err#1{?}\makeatother
\fi
";

fn colour(Colour([red, green, blue, _]): Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn opacity(colour: Colour) -> f64 {
    f64::from(colour.0[3]) / 255.0
}

fn options(style: &Style) -> String {
    let [dash, gap] = style.dashes().map(|length| length * POINTS_PER_PIXEL);
    let parts = [
        style.fill.is_visible().then(|| format!("fill={},fill opacity={:.2}", colour(style.fill), opacity(style.fill))),
        style.stroke.is_visible().then(|| {
            format!(
                "draw={},draw opacity={:.2},line width={:.2}pt",
                colour(style.stroke),
                opacity(style.stroke),
                style.width * POINTS_PER_PIXEL
            )
        }),
        style.dashed.then(|| format!("dash pattern=on {dash:.1}pt off {gap:.1}pt")),
    ];
    joined(parts.into_iter().flatten(), ",")
}

/// TeX's dimensions end near 16,000 points.
fn point(point: &Point) -> String {
    format!("({:.1},{:.1})", point.x.clamp(-9000.0, 9000.0), point.y.clamp(-9000.0, 9000.0))
}

/// Text that TeX prints as it stands, whatever is in it.
fn escape(text: &str) -> String {
    let symbols = [
        ('α', "alpha"),
        ('γ', "gamma"),
        ('τ', "tau"),
        ('ε', "varepsilon"),
        ('ℓ', "ell"),
        ('×', "times"),
        ('·', "cdot"),
        ('★', "star"),
        ('∞', "infty"),
        ('≈', "approx"),
        ('←', "leftarrow"),
        ('Δ', "Delta"),
        ('√', "surd"),
    ];
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' | '"' | '<' | '>' | '|' | '`' => format!("{{\\char{}}}", c as u32),
        '-' => "{-}".to_owned(),
        _ => symbols.iter().find(|symbol| symbol.0 == c).map_or(c.to_string(), |symbol| format!("$\\{}$", symbol.1)),
    };
    text.chars().map(escaped).collect()
}

pub fn write(picture: &Picture) -> String {
    let command = |shape: &Shape| match shape {
        Shape::Path { points, closed, style } => format!(
            "\\path[{}] {}{};",
            options(style),
            joined(points.iter().map(point), " -- "),
            if *closed { " -- cycle" } else { "" }
        ),
        Shape::Circle { centre, radius, style } => format!(
            "\\path[{}] {} circle[radius={:.2}pt];",
            options(style),
            point(centre),
            radius.min(5000.0) * POINTS_PER_PIXEL
        ),
        Shape::Text { point: place, text, font } => {
            let anchor = match font.anchor {
                Anchor::Start => "mid west",
                Anchor::Middle => "mid",
                Anchor::End => "mid east",
            };
            let size = font.size * POINTS_PER_PIXEL;
            let weight = if font.bold { "\\bfseries" } else { "" };
            let style =
                format!("anchor={anchor},text={},text opacity={:.2}", colour(font.colour), opacity(font.colour));
            format!(
                "\\node[{style},font=\\fontsize{{{size:.1}}}{{{size:.1}}}\\sffamily{weight}] at {} {{{}}};",
                point(place),
                escape(text)
            )
        }
        Shape::Pixels { .. } | Shape::Strokes(_) | Shape::Tiles(_) => String::new(),
    };
    format!(
        "{PREAMBLE}\\begin{{document}}\n\
         \\begin{{tikzpicture}}[x={POINTS_PER_PIXEL}pt,y=-{POINTS_PER_PIXEL}pt,\
         line join=round,line cap=round,inner sep=0]\n\
         \\clip (0,0) rectangle {corner};\n\
         \\fill[fill={}] (0,0) rectangle {corner};\n{}\n\\end{{tikzpicture}}\n\\end{{document}}\n",
        colour(picture.background),
        joined(super::simple_shapes::vectors(picture).iter().map(command), "\n"),
        corner = point(&picture.size),
    )
}
