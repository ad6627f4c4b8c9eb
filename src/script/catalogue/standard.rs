//! Descriptions of the most used of Rhai's own functions, which come without any.

use std::sync::LazyLock;

use super::Entry;

const DESCRIBED: [(&str, &str); 45] = [
    ("print(value: any)", "Prints a value as a line of text."),
    ("type_of(value: any) -> text", "The name of a value's type."),
    ("parse_float(text: text) -> number", "The number that a text spells."),
    ("parse_int(text: text) -> integer", "The whole number that a text spells."),
    ("number.to_int() -> integer", "The number without its fraction."),
    ("number.to_string() -> text", "The number as a text, with all its digits."),
    (
        "function.call(argument?: any) -> any",
        "Calls a closure, with as many arguments as it takes.",
    ),
    ("array.len -> integer", "The number of items."),
    ("array.is_empty -> bool", "Whether there are no items."),
    ("array.map(f: function) -> array", "The results of f for each item."),
    ("array.filter(f: function) -> array", "The items for which f is true."),
    ("array.reduce(f: function, start?: any) -> any", "Folds the items with f(so_far, item)."),
    ("array.zip(other: array, f: function) -> array", "The results of f for each pair of items."),
    ("array.find(f: function) -> any", "The first item for which f is true, or ()."),
    ("array.some(f: function) -> bool", "Whether f is true for any item."),
    ("array.all(f: function) -> bool", "Whether f is true for every item."),
    ("array.contains(item: any) -> bool", "Whether an item equals this one."),
    ("array.index_of(item: any) -> integer", "The index of the first equal item, or -1."),
    ("array.extract(start: integer, count?: integer) -> array", "A copy of a run of items."),
    ("array.push(item: any)", "Adds an item at the end."),
    ("array.append(items: array)", "Adds the items of another array at the end."),
    ("array.insert(index: integer, item: any)", "Puts an item before this index."),
    ("array.pop() -> any", "Takes the last item off."),
    ("array.remove(index: integer) -> any", "Takes the item at this index out."),
    ("array.sort(f?: function)", "Sorts the array itself, by f(a, b) if that is given."),
    ("array.reverse()", "Turns the array itself round."),
    ("array.clear()", "Removes every item."),
    ("text.len -> integer", "The number of characters."),
    ("text.contains(part: text) -> bool", "Whether the part is in the text."),
    ("text.starts_with(part: text) -> bool", "Whether the text starts with the part."),
    ("text.ends_with(part: text) -> bool", "Whether the text ends with the part."),
    ("text.index_of(part: text) -> integer", "Where the part first starts, or -1."),
    ("text.split(separator?: text) -> [text]", "The pieces between separators, or between spaces."),
    ("text.sub_string(start: integer, count?: integer) -> text", "A copy of a run of characters."),
    ("text.to_upper() -> text", "A copy in capitals."),
    ("text.to_lower() -> text", "A copy in small letters."),
    ("text.replace(old: text, new: text)", "Replaces each old part in the text itself."),
    ("text.trim()", "Removes the spaces at both ends of the text itself."),
    ("text.pad(length: integer, with: text)", "Fills the text itself up to a length."),
    ("map.keys() -> [text]", "The keys, in alphabetical order."),
    ("map.values() -> array", "The values, in the order of the keys."),
    ("map.len() -> integer", "The number of keys."),
    ("map.contains(key: text) -> bool", "Whether the map has this key."),
    ("map.get(key: text) -> any", "The value of a key, or ()."),
    ("map.remove(key: text) -> any", "Takes a key out, and gives its value."),
];

/// For help and editors only: Rhai provides the functions, so these entries are never registered.
pub fn standard_entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let entry = |(signature, summary)| Entry {
            summary,
            ..Entry::declared(signature, Box::new(|_| Ok(().into())))
        };
        DESCRIBED.map(entry).into()
    });
    &ENTRIES
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::script::standard_functions;

    #[test]
    fn each_described_function_exists() {
        for entry in standard_entries() {
            for count in entry.arity() {
                let exists = standard_functions().iter().any(|function| {
                    function.name == entry.name
                        && function.is_property != entry.is_called()
                        && function.arity == count + usize::from(entry.receiver.is_some())
                        && entry.receiver.is_none_or(|r| [r, "any"].contains(&function.receiver))
                });
                assert!(exists, "{} with {count} arguments", entry.signature());
            }
        }
    }
}
