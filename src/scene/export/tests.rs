use super::*;
use crate::stages::Moment;
use crate::story::Story;
use crate::views::view::{PlainLook, View};
use pinlay_core::testing::{AWKWARD_NAMES, awkward};

#[test]
fn names_stay_text_in_pictures() {
    let (problem, solution) = awkward();
    let look = PlainLook { title: AWKWARD_NAMES[0].to_owned(), ..PlainLook::default() };
    let view = View { plain: Some(look), ..View::default() };
    let story = Story::still(&problem, solution.placement, None);
    let picture = PictureContents::default().picture(&Moment::new(&story, &view));
    let [svg, tikz] = [svg::write(&picture), tikz::write(&picture)];
    assert!(svg.contains("&lt;b&gt;&amp;amp;&lt;/b&gt;") && !svg.contains("<b>"));
    assert!(tikz.contains(r"{\${\char92}x\{\%\}\_}") && !tikz.contains(r"\slash"));
}
