//! The JSON Schema of the types that a problem file writes as plain numbers and words.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use crate::{Cost, Factor, Period, Time, limits};

macro_rules! described {
    ($type:ident, $schema:tt) => {
        impl JsonSchema for $type {
            fn schema_name() -> Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    };
}

/// Stands for a time that may be negative.
pub(crate) struct Lag;

described!(Lag, {
    "type": "number", "minimum": -limits::TICKS, "maximum": limits::TICKS,
    "description": "A time, with up to 3 decimal places. It may be negative, down to minus the shortest duration of the operation that supplies."
});
described!(Time, {
    "type": "number", "minimum": 0, "maximum": limits::TICKS,
    "description": "A time, with up to 3 decimal places."
});
described!(Cost, {
    "type": "number", "exclusiveMinimum": 0, "maximum": limits::COST,
    "description": "A cost, with up to 4 decimal places."
});
described!(Factor, {
    "type": "number", "minimum": 0, "maximum": limits::COST,
    "description": "A number with up to 4 decimal places."
});
described!(Period, {
    "anyOf": [
        { "enum": ([Period::Min, Period::Best, Period::Fastest, Period::Once].map(|period| period.to_string())) },
        {
            "type": "number", "exclusiveMinimum": 0, "maximum": limits::TICKS,
            "description": "A time, with up to 3 decimal places."
        }
    ]
});
