//! A picture as SVG.

use crate::draw::picture::{Anchor, Colour, Picture, Rect, Shape, Style};
use base64::Engine;
use pinlay_core::words::joined;

fn paint(property: &str, colour: Colour) -> String {
    match colour.0 {
        [.., 0] => format!(r#" {property}="none""#),
        [red, green, blue, 255] => format!(r##" {property}="#{red:02x}{green:02x}{blue:02x}""##),
        [red, green, blue, alpha] => format!(
            r##" {property}="#{red:02x}{green:02x}{blue:02x}" {property}-opacity="{:.2}""##,
            f64::from(alpha) / 255.0
        ),
    }
}

fn attributes(style: &Style) -> String {
    let dashes = if style.dashed {
        format!(r#" stroke-dasharray="{:.1} {:.1}""#, style.dashes()[0], style.dashes()[1])
    } else {
        String::new()
    };
    format!(
        r#"{}{} stroke-width="{:.2}"{dashes}"#,
        paint("fill", style.fill),
        paint("stroke", style.stroke),
        style.width
    )
}

fn png(columns: usize, colours: &[Colour]) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, columns as u32, (colours.len() / columns) as u32);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&Colour::bytes(colours))?;
    writer.finish()?;
    Ok(bytes)
}

/// A raster is embedded, since as rectangles it would take a hundred times the room.
fn image(area: Rect, columns: usize, colours: &[Colour]) -> String {
    // Writing to memory fails only for a raster with no pixels.
    let Ok(bytes) = png(columns, colours) else { return String::new() };
    let size = area.size();
    let place = format!(r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}""#, area.low.x, area.low.y, size.x, size.y);
    let look = r#"preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated""#;
    let data = base64::engine::general_purpose::STANDARD.encode(bytes);
    format!(r#"<image {place} {look} href="data:image/png;base64,{data}"/>"#)
}

pub fn write(picture: &Picture) -> String {
    let width = picture.size.x;
    let height = picture.size.y;
    let element = |shape: &Shape| match shape {
        Shape::Path { points, closed, style } => {
            let points = joined(points.iter().map(|point| format!("{:.1},{:.1}", point.x, point.y)), " ");
            format!(r#"<{} points="{points}"{}/>"#, if *closed { "polygon" } else { "polyline" }, attributes(style))
        }
        Shape::Circle { centre, radius, style } => {
            format!(r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}"{}/>"#, centre.x, centre.y, attributes(style))
        }
        Shape::Text { point, text, font } => {
            let anchor = match font.anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let x = point.x;
            let y = point.y + 0.35 * font.size;
            let weight = if font.bold { "bold" } else { "normal" };
            let text = quick_xml::escape::escape(text.replace(|c| !pinlay_formats::write::is_xml_character(c), " "));
            let face = format!(r#"font-size="{:.1}" font-weight="{weight}" text-anchor="{anchor}""#, font.size);
            format!(r#"<text x="{x:.1}" y="{y:.1}" {face}{}>{text}</text>"#, paint("fill", font.colour))
        }
        Shape::Pixels { area, columns, colours } => image(*area, *columns, colours),
        Shape::Strokes(_) | Shape::Tiles(_) => String::new(),
    };
    let body = joined(super::simple_shapes::without_batches(picture).iter().map(element), "\n");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\"{}/>\n{body}\n</svg>\n",
        paint("fill", picture.background)
    )
}
