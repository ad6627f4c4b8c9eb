//! The types of parameters and results.

use std::fmt;

/// Declares each word: its variant, its spelling in a signature, and its kind of value.
macro_rules! words {
    ($($variant:ident $spelling:literal $kind:literal,)+) => {
        /// A type that a signature names by one word in small letters.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Word {
            $($variant,)+
        }

        impl Word {
            pub(super) fn spelt(text: &str) -> Option<Self> {
                match text {
                    $($spelling => Some(Self::$variant),)+
                    _ => None,
                }
            }

            fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)+
                }
            }

            fn kind(self) -> &'static str {
                match self {
                    $(Self::$variant => $kind,)+
                }
            }
        }
    };
}

words! {
    Any "any" "any",
    Nothing "nothing" "nothing",
    Bool "bool" "bool",
    Number "number" "number",
    Integer "integer" "number",
    Array "array" "array",
    Map "map" "map",
    Function "function" "function",

    Text "text" "text",
    Column "column" "text",
    Compound "compound" "text",
    Equation "equation" "text",
    Feed "feed" "text",
    Formula "formula" "text",
    Path "path" "text",
    Substance "substance" "text",
    Unit "unit" "text",

    Quantity "quantity" "quantity",
    Amount "amount" "quantity",
    Concentration "concentration" "quantity",
    Density "density" "quantity",
    Energy "energy" "quantity",
    Enthalpy "enthalpy" "quantity",
    Entropy "entropy" "quantity",
    Flow "flow" "quantity",
    Length "length" "quantity",
    Mass "mass" "quantity",
    Molality "molality" "quantity",
    Power "power" "quantity",
    Pressure "pressure" "quantity",
    Temperature "temperature" "quantity",
    Voltage "voltage" "quantity",
    Volume "volume" "quantity",
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Word(Word),
    /// An object, by its name.
    Object(&'static str),
    /// `"text"`: this one text.
    Choice(&'static str),
    /// `[type]`.
    List(&'static Type),
    /// `#{key: type, …}`.
    Options(&'static [Parameter]),
    /// `a|b`.
    Either(&'static [Type]),
    /// A slip in a signature, which a test reports.
    Unknown(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Type,
    pub optional: bool,
}

impl From<Word> for Type {
    fn from(word: Word) -> Self {
        Self::Word(word)
    }
}

impl Type {
    pub fn alternatives(self) -> impl Iterator<Item = Self> {
        let (several, alone) = match self {
            Self::Either(alternatives) => (alternatives, None),
            alone => (&[][..], Some(alone)),
        };
        several.iter().copied().chain(alone)
    }

    /// The type of an array's items.
    pub fn item(self) -> Option<Self> {
        self.alternatives().find_map(|kind| match kind {
            Self::List(item) => Some(*item),
            _ => None,
        })
    }

    /// The keys of an option map.
    pub fn keys(self) -> Vec<Parameter> {
        let keys = self.alternatives().find_map(|kind| match kind {
            Self::Options(keys) => Some(keys),
            _ => None,
        });
        keys.unwrap_or_default().to_vec()
    }

    /// The texts among the alternatives, without their quotes.
    pub fn choices(self) -> impl Iterator<Item = &'static str> {
        self.alternatives().filter_map(|kind| match kind {
            Self::Choice(text) => Some(text),
            _ => None,
        })
    }

    /// Whether this word, or the object of this name, is one of the alternatives.
    pub fn has(self, name: &str) -> bool {
        self.alternatives().any(|kind| match kind {
            Self::Word(word) => word.spelling() == name,
            Self::Object(object) => object == name,
            _ => false,
        })
    }

    /// Whether a value of this kind, such as `number` or `Reaction`, will do as it is.
    pub fn takes(self, kind: &str) -> bool {
        self.alternatives().any(|wanted| match (wanted, kind) {
            (Self::Word(Word::Any), _)
            | (Self::Word(Word::Feed), "map" | "Stream" | "Equilibrium")
            | (Self::Word(Word::Substance | Word::Compound), "Species" | "Fluid" | "Compound") => {
                true
            }
            (_, "number" | "quantity") => matches!(wanted.own_kind(), "number" | "quantity"),
            _ => wanted.own_kind() == kind,
        })
    }

    /// Whether one number or quantity is wanted, so that an array gives an array of answers.
    pub fn is_mapped(self) -> bool {
        self.takes("number") && !self.takes("array")
    }

    /// Whether a value of this kind will do, as it is or item by item.
    pub fn accepts(self, kind: &str) -> bool {
        self.takes(kind) || (kind == "array" && self.is_mapped())
    }

    /// The one kind of value that a result of this type has, when it has any.
    pub fn kind(self) -> Option<&'static str> {
        let mut kinds = self.alternatives().map(Self::own_kind).filter(|kind| *kind != "nothing");
        kinds.next().filter(|first| *first != "any" && kinds.all(|other| other == *first))
    }

    fn own_kind(self) -> &'static str {
        match self {
            Self::Word(word) => word.kind(),
            Self::Object(name) => name,
            Self::Choice(_) => "text",
            Self::List(_) => "array",
            Self::Options(_) => "map",
            Self::Either(_) | Self::Unknown(_) => "any",
        }
    }
}

fn joined(parts: &[impl ToString], separator: &str) -> String {
    parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Word(word) => f.write_str(word.spelling()),
            Self::Object(name) | Self::Unknown(name) => f.write_str(name),
            Self::Choice(text) => write!(f, "\"{text}\""),
            Self::List(item) => write!(f, "[{item}]"),
            Self::Options(keys) => write!(f, "#{{{}}}", joined(keys, ", ")),
            Self::Either(alternatives) => f.write_str(&joined(alternatives, "|")),
        }
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}: {}", self.name, if self.optional { "?" } else { "" }, self.kind)
    }
}
