//! Paints a picture on a canvas. The caller has scaled the context for the screen's density.

use super::convert::Thrown;
use pinlay_scene::draw::picture::{Anchor, Colour, Font, Picture, Rect, Shape, Style};
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d as Context, HtmlCanvasElement, ImageData};

/// Setting a style costs as much as drawing a shape, so only changes are passed on.
struct Painter<'a> {
    context: &'a Context,
    style: Style,
    font: Option<Font>,
}

pub fn paint(context: &Context, picture: &Picture) -> Thrown<()> {
    context.save();
    context.set_line_join("round");
    context.set_line_cap("round");
    context.set_text_baseline("middle");
    context.set_image_smoothing_enabled(false);
    let mut painter = Painter { context, style: Style::default(), font: None };
    painter.set_fill(picture.background);
    context.fill_rect(0.0, 0.0, picture.size.x + 1.0, picture.size.y + 1.0);
    let pixel = context.canvas().map_or(0.0, |canvas| picture.size.x / f64::from(canvas.width()));
    // Without a graphics card, lines up to a pixel wide are five times quicker as one path, and wider ones slower.
    let hairline = |shape: &Shape| match shape {
        Shape::Path { closed: false, style, .. } if style.width <= 1.01 * pixel && !style.fill.is_visible() => {
            Some(*style)
        }
        _ => None,
    };
    let mut batches = picture.shapes.chunk_by(|a, b| hairline(a).is_some() && hairline(a) == hairline(b));
    let painted = batches.try_for_each(|batch| painter.batch(batch));
    context.restore();
    painted
}

impl Painter<'_> {
    fn set_fill(&mut self, colour: Colour) {
        if std::mem::replace(&mut self.style.fill, colour) != colour {
            self.context.set_fill_style_str(&colour.css());
        }
    }

    fn finish(&mut self, style: Style) -> Thrown<()> {
        if style.fill.is_visible() {
            self.set_fill(style.fill);
            self.context.fill();
        }
        if style.stroke.is_visible() {
            let old = std::mem::replace(&mut self.style, style);
            self.style.fill = old.fill;
            if old.stroke != style.stroke {
                self.context.set_stroke_style_str(&style.stroke.css());
            }
            if (old.width, old.dashed) != (style.width, style.dashed) {
                self.context.set_line_width(style.width);
                let dashes: js_sys::Array =
                    style.dashes().into_iter().filter(|_| style.dashed).map(wasm_bindgen::JsValue::from).collect();
                self.context.set_line_dash(&dashes)?;
            }
            self.context.stroke();
        }
        Ok(())
    }

    /// Paints one shape, or several paths of one style.
    fn batch(&mut self, shapes: &[Shape]) -> Thrown<()> {
        let context = self.context;
        match &shapes[0] {
            Shape::Path { closed, style, .. } => {
                context.begin_path();
                for shape in shapes {
                    if let Shape::Path { points, .. } = shape
                        && let [first, rest @ ..] = &points[..]
                    {
                        context.move_to(first.x, first.y);
                        rest.iter().for_each(|point| context.line_to(point.x, point.y));
                    }
                }
                if *closed {
                    context.close_path();
                }
                self.finish(*style)
            }
            Shape::Circle { centre, radius, style } => {
                context.begin_path();
                context.arc(centre.x, centre.y, *radius, 0.0, std::f64::consts::TAU)?;
                self.finish(*style)
            }
            Shape::Text { point, text, font } => {
                if self.font.replace(*font).is_none_or(|old| old.coloured(font.colour) != *font) {
                    context.set_font(&format!(
                        "{} {:.1}px Inter, \"Helvetica Neue\", Arial, sans-serif",
                        if font.bold { 700 } else { 400 },
                        font.size
                    ));
                    context.set_text_align(match font.anchor {
                        Anchor::Start => "left",
                        Anchor::Middle => "center",
                        Anchor::End => "right",
                    });
                }
                self.set_fill(font.colour);
                context.fill_text(text, point.x, point.y)
            }
            Shape::Pixels { area, columns, colours } => self.pixels(*area, *columns, colours),
        }
    }

    fn pixels(&self, area: Rect, columns: usize, colours: &[Colour]) -> Thrown<()> {
        let document = web_sys::window().and_then(|window| window.document()).ok_or("a raster needs a document")?;
        let canvas: HtmlCanvasElement = document.create_element("canvas")?.unchecked_into();
        canvas.set_width(columns as u32);
        canvas.set_height((colours.len() / columns) as u32);
        let pixels: Vec<[u8; 4]> = colours.iter().map(|colour| colour.0).collect();
        let context: Context = canvas.get_context("2d")?.ok_or("the canvas has no context")?.unchecked_into();
        context.put_image_data(
            &ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), columns as u32)?,
            0.0,
            0.0,
        )?;
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(
            &canvas,
            area.low.x,
            area.low.y,
            area.size().x,
            area.size().y,
        )
    }
}
