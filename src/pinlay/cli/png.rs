//! A picture as PNG, by way of its SVG.

use pinlay_core::error::{Error, Result};
use pinlay_scene::draw::picture::Picture;
use resvg::{tiny_skia, usvg};

/// Pixels for each unit of the picture, so that it stays sharp on a slide. A very large picture gets fewer.
const SCALE: f32 = 2.0;
const MAX_SIDE: f32 = 6000.0;

pub fn png(picture: &Picture) -> Result<Vec<u8>> {
    let failed = |cause: &dyn std::fmt::Display| Error::new(format!("the picture could not be drawn: {cause}"));
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    // A server may have no font at all. The system's own serve for other scripts.
    [notosans::REGULAR_TTF, notosans::BOLD_TTF].into_iter().for_each(|font| fonts.load_font_data(font.to_vec()));
    fonts.load_system_fonts();
    fonts.set_sans_serif_family("Noto Sans");
    let svg = pinlay_scene::export::svg::write(picture);
    let tree = usvg::Tree::from_str(&svg, &options).map_err(|cause| failed(&cause))?;
    let scale = SCALE.min(MAX_SIDE / tree.size().width().max(tree.size().height()));
    let size = tree.size().to_int_size().scale_by(scale);
    let pixmap = size.and_then(|size| tiny_skia::Pixmap::new(size.width(), size.height()));
    let mut pixmap = pixmap.ok_or_else(|| failed(&"it has no size"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|cause| failed(&cause))
}
