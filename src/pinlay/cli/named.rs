//! Flags whose value is one of a list of names.

use clap::builder::{PossibleValue, TypedValueParser};
use pinlay_core::Error;
use std::marker::PhantomData;
use std::str::FromStr;

/// Lists the names in the help and in completions, but leaves reading one to `T`, whose refusal every shell shares.
#[derive(Clone)]
pub struct Named<T>(Vec<&'static str>, PhantomData<T>);

impl<T> Named<T> {
    pub fn new(names: impl Iterator<Item = &'static str>) -> Self {
        Self(names.collect(), PhantomData)
    }
}

impl<T: FromStr<Err = Error> + Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        flag: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<T, clap::Error> {
        T::from_str.parse_ref(command, flag, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}

/// The parser for every name of a `named_enum`.
macro_rules! one_of {
    ($type:ty) => {
        Named::<$type>::new(<$type>::ALL.iter().map(|value| value.name()))
    };
}
pub(super) use one_of;
