//! The members of a problem file that say how it is shown.

use super::json::{Json, Object};
use pinlay_core::error::Result;
use pinlay_core::problem::{Appearance, Image};

pub fn read(top: &Object, vertices: usize) -> Result<Appearance> {
    // Anything else under this key is a note of the user's own, and the pins then count in order.
    let numbers = top.get(&["pin_numbers"]).and_then(|value| serde_json::from_str(value.raw).ok());
    Ok(Appearance {
        image: top.get(&["image"]).filter(is_image).map(|value| image(value, vertices)).transpose()?,
        pin_numbers: numbers.unwrap_or_default(),
    })
}

/// Files from before there were images may have a note of their own under this key, such as a file's name.
fn is_image(value: &Json) -> bool {
    value.object("\"image\"").is_ok_and(|fields| fields.get(&["colours"]).is_some())
}

fn image(value: Json, vertices: usize) -> Result<Image> {
    let wrong = || value.error(r#""image" should be like {"width": 2, "colours": "ff0000 0000ff"}"#);
    let fields = value.object("\"image\"")?;
    let width = fields.get(&["width"]).ok_or_else(wrong)?.whole("the image's width")?;
    let colour = |word: &str| {
        let [_, red, green, blue] = u32::from_str_radix(word, 16).ok().filter(|_| word.len() == 6)?.to_be_bytes();
        Some([red, green, blue])
    };
    let colours = fields.get(&["colours"]).ok_or_else(wrong)?.text()?;
    let colours = colours.split_whitespace().map(colour).collect::<Option<_>>().ok_or_else(wrong)?;
    let image = Image { width: width.try_into().map_err(|_| wrong())?, colours };
    image.check(vertices).map_err(|error| value.locate(error))?;
    Ok(image)
}

#[cfg(test)]
mod tests {
    use pinlay_core::problem::Edit;

    #[test]
    fn an_image_and_the_pins_numbers_are_read_back() {
        let problem =
            pinlay_core::testing::example("jigsaw").edited(&[Edit::Pin { vertex: 0, cell: vec![0, 0] }]).unwrap();
        assert_eq!(problem.pin_number(0), 4);
        assert_eq!(crate::parse(&crate::write::problem_file(&problem, None, None)).unwrap(), problem);
    }

    #[test]
    fn a_wrong_image_is_refused_with_its_cause() {
        let with = |image: &str| crate::parse(&format!(r#"{{"pinlay": 1, "edges": [["a", "b"]], "image": {image}}}"#));
        for (image, cause) in [
            (r#"{"width": 2, "colours": "ff0000"}"#, "one for each of the 2 vertices"),
            (r#"{"width": 0, "colours": "ff0000 00ff00"}"#, "does not divide"),
            (r#"{"width": 2, "colours": "red blue"}"#, "should be like"),
        ] {
            assert!(with(image).unwrap_err().to_string().contains(cause), "{image}");
        }
        assert!(with(r#""plan.png""#).unwrap().appearance.image.is_none());
    }
}
