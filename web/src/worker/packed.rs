//! A part of a message as one array of bytes, rather than as a JavaScript object for each route.

use serde::de::{DeserializeOwned, Error as _};
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

pub fn serialize<S: Serializer>(part: &impl Serialize, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&postcard::to_allocvec(part).map_err(S::Error::custom)?)
}

pub fn deserialize<'de, D: Deserializer<'de>, Part: DeserializeOwned>(
    deserializer: D,
) -> Result<Part, D::Error> {
    postcard::from_bytes(&ByteBuf::deserialize(deserializer)?).map_err(D::Error::custom)
}
