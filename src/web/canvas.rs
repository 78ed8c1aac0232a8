//! Paints a picture on a canvas. The caller has scaled the context for the screen's density.

use super::convert::Thrown;
use pinlay_scene::draw::picture::{Anchor, Colour, Font, Picture, Rect, Shape, Style};
use pinlay_scene::draw::raster::rasterised;
use std::cell::OnceCell;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d as Context, HtmlCanvasElement, ImageData};

/// Setting a style costs as much as drawing a shape, so only changes are passed on.
struct Painter<'a> {
    context: &'a Context,
    style: Style,
    font: Option<Font>,
    picture: &'a Picture,
    /// The screen's pixels to one of the picture's.
    density: f64,
}

thread_local! {
    /// A raster goes by way of this canvas, since only an image can be scaled and laid over what is there.
    static SCRATCH: OnceCell<Context> = const { OnceCell::new() };
}

pub fn paint(context: &Context, picture: &Picture) -> Thrown<()> {
    context.save();
    context.set_line_join("round");
    context.set_line_cap("round");
    context.set_text_baseline("middle");
    context.set_image_smoothing_enabled(false);
    let pixel = context.canvas().map_or(1.0, |canvas| picture.size.x / f64::from(canvas.width()));
    let mut painter = Painter { context, style: Style::default(), font: None, picture, density: 1.0 / pixel };
    painter.set_fill(picture.background);
    context.fill_rect(0.0, 0.0, picture.size.x + 1.0, picture.size.y + 1.0);
    // Without a graphics card, lines up to a pixel wide are five times quicker as one path, and wider ones slower.
    let hairline = |shape: &Shape| match shape {
        Shape::Path { closed: false, style, .. } if style.width <= 1.01 * pixel && !style.fill.is_visible() => {
            Some(*style)
        }
        _ => None,
    };
    let is_many = |shape: &Shape| matches!(shape, Shape::Strokes(_) | Shape::Tiles(_));
    let mut batches = picture
        .shapes
        .chunk_by(|a, b| (is_many(a) && is_many(b)) || (hairline(a).is_some() && hairline(a) == hairline(b)));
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

    /// Paints one shape, several paths of one style, or several batches of tiles and strokes.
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
            Shape::Strokes(_) | Shape::Tiles(_) => {
                let Picture { is_moving, .. } = *self.picture;
                let scale = self.density.min(if is_moving { 1.0 } else { 3.0 });
                rasterised(shapes, self.picture.area(), scale, is_moving).map_or(Ok(()), |raster| self.batch(&[raster]))
            }
        }
    }

    fn pixels(&self, area: Rect, columns: usize, colours: &[Colour]) -> Thrown<()> {
        let scratch = scratch()?;
        let canvas = scratch.canvas().ok_or("the context has no canvas")?;
        let [width, height] = [columns, colours.len() / columns].map(|side| side as u32);
        // Changing a canvas's size allocates it afresh, so it only ever grows.
        if canvas.width() < width || canvas.height() < height {
            canvas.set_width(width.max(canvas.width()));
            canvas.set_height(height.max(canvas.height()));
        }
        let image = ImageData::new_with_u8_clamped_array(Clamped(&Colour::bytes(colours)), width)?;
        scratch.put_image_data(&image, 0.0, 0.0)?;
        let size = area.size();
        self.context.draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
            &canvas,
            0.0,
            0.0,
            width.into(),
            height.into(),
            area.low.x,
            area.low.y,
            size.x,
            size.y,
        )
    }
}

fn scratch() -> Thrown<Context> {
    if let Some(context) = SCRATCH.with(|scratch| scratch.get().cloned()) {
        return Ok(context);
    }
    let document = web_sys::window().and_then(|window| window.document()).ok_or("a raster needs a document")?;
    let canvas: HtmlCanvasElement = document.create_element("canvas")?.unchecked_into();
    let context: Context = canvas.get_context("2d")?.ok_or("the canvas has no context")?.unchecked_into();
    Ok(SCRATCH.with(|scratch| scratch.get_or_init(|| context).clone()))
}
