//! The forms of the prompt, as a script spells them.

use std::collections::HashSet;

use super::edits::Edits;
use super::node::Node;
use super::tree::{NodeId, Syntax};

/// The declarations that some name in this node refers to.
pub fn read_declarations(node: Node) -> HashSet<NodeId> {
    let names = node.descendants().filter(|name| !name.is(Syntax::Declaration));
    names.filter_map(|name| Some(name.declaration()?.id)).collect()
}

/// Writes a form of the prompt as a script has it.
pub fn spell_out(node: Node, read: &HashSet<NodeId>, edits: &mut Edits) {
    match node.syntax() {
        Syntax::Equation => edits.wrap(node.span(), "reaction(\"", "\")"),
        Syntax::Species if node.inside(Syntax::Help).is_none() => {
            edits.wrap(node.span(), "species(\"", "\")");
        }
        Syntax::Answer => edits.replace(node.span(), "ans"),
        Syntax::Help => {
            let topic = node.child(0);
            let argument = match (topic.syntax(), topic.text()) {
                (Syntax::Topic, word) => format!("{word:?}"),
                (Syntax::Species, _) => "\"Species\"".to_owned(),
                (Syntax::Omitted, _) => String::new(),
                (_, "_") => "type_of(ans)".to_owned(),
                (_, name) => format!("type_of({name})"),
            };
            edits.replace(node.span(), format!("help({argument})"));
        }
        Syntax::Let if node.is_bare_let() && is_meant_as_new(node, read) => {
            edits.before(node.span().start, "let ");
        }
        _ => {}
    }
}

/// In a block, a new name that nothing reads was meant to be an old one, and stays an error.
fn is_meant_as_new(bare_let: Node, read: &HashSet<NodeId>) -> bool {
    bare_let.inside(Syntax::Program).is_some() || read.contains(&bare_let.child(0).id)
}
