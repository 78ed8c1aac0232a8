//! Enums that users write by name.

/// Declares an enum whose variants have the fixed names that files, flags and the page use.
///
/// A flag and a JSON value are both read by its `FromStr`, so every shell refuses a wrong name in the same words.
#[macro_export]
macro_rules! named_enum {
    ($(#[$about:meta])* $visibility:vis enum $type:ident as $noun:literal {
        $($(#[$variant_about:meta])* $variant:ident = $name:literal,)+
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        $visibility enum $type {
            $($(#[$variant_about])* #[cfg_attr(target_arch = "wasm32", serde(rename = $name))] $variant,)+
        }

        impl $type {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name used in files, in flags and on the page.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)+ }
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                Self::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
                    let known = $crate::words::joined(Self::ALL.iter().map(|known| known.name()), ", ");
                    $crate::Error::new(format!("unknown {} {}: use one of {known}", $noun, $crate::error::quoted(text)))
                })
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
