//! The chemical elements, with deuterium, tritium and the electron.

use std::fmt;

/// Symbols and molar masses in g/mol, by atomic number. The elements of the NASA Glenn
/// database keep its atomic weights, so that masses agree with it; the rest are IUPAC's.
#[rustfmt::skip]
const TABLE: [(&str, f64); 121] = [
    ("E", 0.000548579903), ("H", 1.00794), ("He", 4.002602), ("Li", 6.941), ("Be", 9.012182),
    ("B", 10.811), ("C", 12.0107), ("N", 14.0067), ("O", 15.9994), ("F", 18.9984032),
    ("Ne", 20.1797), ("Na", 22.98977), ("Mg", 24.305), ("Al", 26.981538), ("Si", 28.0855),
    ("P", 30.973761), ("S", 32.065), ("Cl", 35.453), ("Ar", 39.948), ("K", 39.0983),
    ("Ca", 40.078), ("Sc", 44.95591), ("Ti", 47.867), ("V", 50.9415), ("Cr", 51.9961),
    ("Mn", 54.938049), ("Fe", 55.845), ("Co", 58.9332), ("Ni", 58.6934), ("Cu", 63.546),
    ("Zn", 65.39), ("Ga", 69.723), ("Ge", 72.64), ("As", 74.9216), ("Se", 78.96),
    ("Br", 79.904), ("Kr", 83.8), ("Rb", 85.4678), ("Sr", 87.62), ("Y", 88.90585),
    ("Zr", 91.224), ("Nb", 92.90638), ("Mo", 95.94), ("Tc", 98.0), ("Ru", 101.07),
    ("Rh", 102.9055), ("Pd", 106.42), ("Ag", 107.8682), ("Cd", 112.411), ("In", 114.818),
    ("Sn", 118.71), ("Sb", 121.76), ("Te", 127.6), ("I", 126.90447), ("Xe", 131.293),
    ("Cs", 132.90545), ("Ba", 137.327), ("La", 138.9055), ("Ce", 140.116), ("Pr", 140.90765),
    ("Nd", 144.24), ("Pm", 145.0), ("Sm", 150.36), ("Eu", 151.964), ("Gd", 157.25),
    ("Tb", 158.92534), ("Dy", 162.5), ("Ho", 164.93032), ("Er", 167.259), ("Tm", 168.93421),
    ("Yb", 173.054), ("Lu", 174.9668), ("Hf", 178.49), ("Ta", 180.9479), ("W", 183.84),
    ("Re", 186.207), ("Os", 190.23), ("Ir", 192.217), ("Pt", 195.078), ("Au", 196.96655),
    ("Hg", 200.59), ("Tl", 204.3833), ("Pb", 207.2), ("Bi", 208.9804), ("Po", 209.0),
    ("At", 210.0), ("Rn", 222.0176), ("Fr", 223.0), ("Ra", 226.0), ("Ac", 227.0),
    ("Th", 232.0381), ("Pa", 231.03588), ("U", 238.02891), ("Np", 237.05), ("Pu", 244.06),
    ("Am", 243.06), ("Cm", 247.07), ("Bk", 247.07), ("Cf", 251.08), ("Es", 252.08),
    ("Fm", 257.1), ("Md", 258.1), ("No", 259.1), ("Lr", 262.11), ("Rf", 265.12),
    ("Db", 268.13), ("Sg", 271.13), ("Bh", 270.0), ("Hs", 277.15), ("Mt", 276.15),
    ("Ds", 281.16), ("Rg", 280.16), ("Cn", 285.17), ("Nh", 284.18), ("Fl", 289.19),
    ("Mc", 288.19), ("Lv", 293.0), ("Ts", 294.0), ("Og", 294.0), ("D", 2.014102),
    ("T", 3.016049),
];

/// Places in `TABLE` by the one or two letters of a symbol; 0 where there is no such element.
static BY_LETTERS: [[u8; 27]; 26] = {
    let mut places = [[0; 27]; 26];
    let mut place = 1;
    while place < TABLE.len() {
        let letters = TABLE[place].0.as_bytes();
        let second = if letters.len() > 1 { letters[1] - b'a' + 1 } else { 0 };
        places[(letters[0] - b'A') as usize][second as usize] = place as u8;
        place += 1;
    }
    places
};

/// Anything that a reaction conserves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(u8);

impl Element {
    /// A formula counts the electrons that it has beyond neutrality: -1 in `NO+`.
    pub const ELECTRON: Self = Self(0);
    pub const HYDROGEN: Self = Self(1);
    pub const CARBON: Self = Self(6);

    /// The element with exactly this symbol, such as `Cl`.
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        let (first, second) = match *symbol.as_bytes() {
            [first @ b'A'..=b'Z'] => (first, 0),
            [first @ b'A'..=b'Z', second @ b'a'..=b'z'] => (first, second - b'a' + 1),
            _ => return None,
        };
        let place = BY_LETTERS[usize::from(first - b'A')][usize::from(second)];
        (place > 0).then_some(Self(place))
    }

    /// The element as data files spell it: in any letter case, with `E` for the electron.
    pub fn from_file_symbol(symbol: &str) -> Option<Self> {
        let place = TABLE.iter().position(|(known, _)| known.eq_ignore_ascii_case(symbol))?;
        Some(Self(place as u8))
    }

    pub fn symbol(self) -> &'static str {
        TABLE[usize::from(self.0)].0
    }

    /// Whether its compounds with others of its kind are molecules.
    pub fn is_non_metal(self) -> bool {
        let symbols = "H D T He B C N O F Ne Si P S Cl Ar As Se Br Kr Te I Xe";
        symbols.split(' ').any(|symbol| symbol == self.symbol())
    }

    /// kg/mol.
    pub fn molar_mass(self) -> f64 {
        TABLE[usize::from(self.0)].1 / 1000.0
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ElementSet(u128);

impl ElementSet {
    pub fn is_subset_of(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

impl FromIterator<Element> for ElementSet {
    fn from_iter<I: IntoIterator<Item = Element>>(elements: I) -> Self {
        Self(elements.into_iter().fold(0, |bits, element| bits | 1 << element.0))
    }
}
